"""The functional arbitrage-free Nelson-Siegel model of Cai, Chen and Niu (2021)."""
