using System.CommandLine;
using AdrcPlc.Hmi.Access;

namespace AdrcPlc.Cli.Commands;

internal sealed class UsersOption : Option<string>
{
    public UsersOption()
        : base("--users")
    {
        Description = "The file of users. Default: ADRCPLC_USERS, else adrcplc/users.json in this account's settings.";
        HelpName = "FILE";
    }

    public UserFile Open(ParseResult call, Streams streams)
    {
        var settings = OperatingSystem.IsWindows() ? streams.Variable("APPDATA") : streams.Variable("XDG_CONFIG_HOME");
        var folder = settings is { Length: > 0 } ? settings : Path.Combine(streams.Variable("HOME") ?? "", ".config");
        var path = call.GetValue(this) ?? streams.Variable("ADRCPLC_USERS");
        return new UserFile(path is { Length: > 0 } ? path : Path.Combine(folder, "adrcplc", "users.json"));
    }
}
