namespace AdrcPlc.Runtime.Text;

/// <summary>Finds the name that a user probably meant.</summary>
internal static class Spelling
{
    /// <summary>"; did you mean 'x'?", or null where nothing is near.</summary>
    public static string? Suggestion(string typed, IEnumerable<string> known)
    {
        if (typed.Length > Limits.NameLength)
            return null;

        var wanted = typed.ToUpperInvariant();
        var tolerance = Math.Max(1, typed.Length / 3);
        var nearest = known
            .Where(name => Math.Abs(name.Length - typed.Length) <= tolerance)
            .Select(name => (Name: name, Edits: Edits(wanted, name.ToUpperInvariant())))
            .Where(candidate => candidate.Edits <= tolerance && candidate.Edits < typed.Length)
            .OrderBy(candidate => candidate.Edits)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
        return nearest is null ? null : $"; did you mean '{nearest}'?";
    }

    /// <summary>The nearest name, or else all of them.</summary>
    public static string SuggestionOrList(string typed, IEnumerable<string> known) =>
        Suggestion(typed, known) ?? $"; expected {Show.List(known, "or")}";

    // Two swapped letters count as one edit: plain Levenshtein distance would miss 'mni' for 'min'.
    private static int Edits(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var replace = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(replace, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}
