namespace AdrcPlc.Runtime.Text;

/// <summary>Where a value came from. Lines and columns count from 1; line 0 stands for the whole source.</summary>
internal readonly record struct Place(string Source, int Line = 0, int Column = 0)
{
    public Place Right(int columns) => Line == 0 ? this : this with { Column = Column + columns };

    public override string ToString() => Line == 0 ? Source : $"{Source}:{Line}:{Column}";
}
