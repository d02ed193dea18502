sim::texts! {
    COMPETING = "Two competing", "两个提议者竞争";
    COMPETING_TITLE = "Two proposers compete", "两个提议者相互竞争";
    ONE_PROPOSER = "One proposer", "一个提议者";
    ONE_PROPOSER_TITLE = "One proposer gets its value chosen", "一个提议者，顺利选定一个值";
    FAST_PATH = "The fast path", "快速路径";
    FAST_PATH_TITLE = "A client writes straight to the acceptors", "客户端直接写入接受者";
    COLLISION = "A collision", "冲突";
    COLLISION_TITLE = "Two clients write at the same time", "两个客户端同时写入";
    STEADY_STATE = "Steady state", "稳定运行";
    LEADER_FAILS = "The leader fails", "领导者宕机";
    TWO_LEADERS = "Two leaders", "两个领导者";
    CATCH_UP = "Catching up", "追赶进度";
    REPLACE_SERVERS = "Replacing servers", "更换服务器";
}
