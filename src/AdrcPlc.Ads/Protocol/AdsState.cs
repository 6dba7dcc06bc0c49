namespace AdrcPlc.Ads.Protocol;

internal enum AdsState : ushort
{
    Invalid,
    Idle,
    Reset,
    Init,
    Start,
    Run,
    Stop,
    SaveConfig,
    LoadConfig,
    PowerFailure,
    PowerGood,
    Error,
    Shutdown,
    Suspend,
    Resume,
    Config,
    Reconfig,
    Stopping,
    Incompatible,
    Exception,
}

internal static class AdsStates
{
    public static string Word(this AdsState state) => state.ToString().ToUpperInvariant();
}
