namespace AdrcPlc.Runtime.Authoring;

/// <summary>
/// An input that is a request, not a level: it counts only in a scan in which someone has entered it.
/// </summary>
public sealed class ManualEntry
{
    private readonly Cell _cell;
    private bool _isWired;
    private double _lastGood = double.NaN;

    internal ManualEntry(PinWiring wiring) => (_cell, _isWired) = (wiring.Cell, wiring.IsWired);

    internal bool IsWritten { get; set; }

    /// <summary>
    /// The value, if it is good and has just been written or has changed on its wire. Call it every scan.
    /// </summary>
    public double? Take()
    {
        var value = _cell.Value;

        // A wire that comes back from NaN with its old value has not asked for anything.
        var isNew = _isWired ? double.IsFinite(_lastGood) && value != _lastGood : IsWritten;
        IsWritten = false;
        if (!double.IsFinite(value))
            return null;

        _lastGood = value;
        return isNew ? value : null;
    }

    /// <summary>Lets an unwired pin show the present value, for an operator to go on from.</summary>
    public void Show(double value)
    {
        if (!_isWired)
            _cell.Value = value;
    }

    /// <summary>What another wire brings is no entry.</summary>
    internal void Rewire(bool isWired) => (_isWired, _lastGood) = (isWired, double.NaN);
}
