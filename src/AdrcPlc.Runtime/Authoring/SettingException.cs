namespace AdrcPlc.Runtime.Authoring;

/// <summary>
/// Thrown by a block's constructor to refuse a setting. The user sees the message at the setting's place.
/// </summary>
public sealed class SettingException(string setting, string message) : Exception(message)
{
    internal string Setting { get; } = setting;
}
