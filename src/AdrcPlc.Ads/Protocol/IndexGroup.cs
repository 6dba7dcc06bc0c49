namespace AdrcPlc.Ads.Protocol;

/// <summary>The services of a PLC port, and the one of the system port that is used here.</summary>
internal enum IndexGroup : uint
{
    SystemState = 240,
    Variables = 0x4040,
    HandleByName = 0xF003,
    ValueByName = 0xF004,
    ValueByHandle = 0xF005,
    ReleaseHandle = 0xF006,
    PlaceByName = 0xF007,
    SymbolVersion = 0xF008,
    SymbolByName = 0xF009,
    SymbolUpload = 0xF00B,
    ShortUploadInfo = 0xF00C,
    TypeUpload = 0xF00E,
    UploadInfo = 0xF00F,
    TypeByName = 0xF011,
    SumRead = 0xF080,
    SumWrite = 0xF081,
    SumReadWrite = 0xF082,
    SumReadWithLengths = 0xF083,
    SumReadPacked = 0xF084,
    SumAddNotification = 0xF085,
    SumDeleteNotification = 0xF086,
    DeviceData = 0xF100,
}
