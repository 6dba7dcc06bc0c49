using System.Net;
using AdrcPlc.Ads.Protocol;

namespace AdrcPlc.Ads.Client;

/// <summary>An open byte stream to a PLC or router. Sending and receiving neither allocate nor throw.</summary>
internal interface ITransport : IDisposable
{
    IPAddress LocalAddress { get; }

    AdsError Send(ReadOnlySpan<byte> bytes, long deadline);

    /// <summary>Waits for at least one byte. With a deadline that has passed, it takes what is there.</summary>
    AdsError Receive(Span<byte> room, long deadline, out int count);
}
