using AdrcPlc.Runtime.Scanning;

namespace AdrcPlc.Runtime.RealTime;

/// <summary>What a live run controls.</summary>
internal interface IProcess
{
    /// <summary>Null where there is no link that could fail.</summary>
    LinkHealth? Link { get; }

    IIoDriver DriverFor(Scanner scanner);

    /// <summary>Before the first scan. It writes nothing.</summary>
    void Open();

    /// <summary>After the last scan. An orderly end writes the outputs' <c>safe</c> values.</summary>
    void Close(bool isOrderly);
}
