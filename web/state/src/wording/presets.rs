sim::texts! {
    DATA_CENTRE = "One data centre", "单个机房";
    THREE_ZONES = "Three zones", "三个可用区";
    CONTINENT = "One continent", "一个大洲";
    WORLD = "The world", "全球";

    GRID = "Grid", "网格";
    WEIGHTS = "Weights", "加权";
    ZONES = "Majority of zones", "可用区多数派";
    ONE_FAST_QUORUM = "One fast quorum", "唯一的快速 Quorum";
    ROWS_ONLY = "Rows only (unsafe)", "只用行（不安全）";
}
