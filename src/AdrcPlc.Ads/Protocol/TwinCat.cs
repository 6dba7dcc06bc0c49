namespace AdrcPlc.Ads.Protocol;

/// <summary>What every TwinCAT 3 system has.</summary>
internal static class TwinCat
{
    public const ushort SystemPort = 10000;
    public const int SystemStateSize = 16;
    public const string CycleCount = "TwinCAT_SystemInfoVarList._TaskInfo[1].CycleCount";
    public const string OnlineChangeCount = "TwinCAT_SystemInfoVarList._AppInfo.OnlineChangeCnt";

    /// <summary>Beckhoff's advice: the PLC's task is locked while it serves one request.</summary>
    public const int MostItemsInSum = 500;
}
