using System.Net;
using System.Security.Cryptography.X509Certificates;
using AdrcPlc.Hmi.Access;

namespace AdrcPlc.Hmi.Web;

/// <param name="Address">Where to listen.</param>
/// <param name="Users">Who may log in.</param>
/// <param name="Token">A secret with all rights, if there is one.</param>
internal sealed record WebSettings(IPEndPoint Address, UserFile Users, string? Token)
{
    /// <summary>With one, the server speaks HTTPS alone.</summary>
    public X509Certificate2? Certificate { get; init; }

    /// <summary>Host names that it answers to, beside its addresses and this PC's name.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    public bool IsLoopback => IPAddress.IsLoopback(Address.Address);
}
