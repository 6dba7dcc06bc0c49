using AdrcPlc.Hmi.Operating;
using AdrcPlc.Runtime.Model;

namespace AdrcPlc.Hmi.Web;

/// <summary>What <c>GET /api/status</c> gives.</summary>
internal sealed record Status : Health
{
    public Status(ControlRoom room)
        : base(Of(room.Run))
    {
        var board = room.View.Board;
        Alarms = room.Alarms.Read();
        Forces = board.Forced.Select(terminal => new Address(terminal))
            .ToDictionary(address => $"{address}", address => Replies.ValueOf(address, board.Read(address)!.Value));
    }

    public Dictionary<string, object?> Forces { get; }

    public List<Alarm> Alarms { get; }
}
