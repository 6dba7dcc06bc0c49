using System.Text;

namespace AdrcPlc.Tests.Reliability;

/// <summary>Seeded damage to good input: pieces cut, doubled, moved or replaced, and awkward words put in.</summary>
internal static class Mutations
{
    private static readonly string[] Words =
    [
        "NaN", "inf", "-", "1e308", "1e-320", "99999999999999999999", "0", "-1", "null", "true",
        "(", ")", "[", "]", "{", "}", ",", ";", ":", ".", "\"", "'", "\n", "\t", " ", "\r",
        "#", "&a ", "*a", "<<: ", "? ", "!x ", "- ", "|", "%", "---",
        "PREV(", "TIME()", "**", "T#", "ms", "d", "µ", "\uFEFF", "\0", "😀", "٣", "24:00:00", "31/02/2026", "Name",
    ];

    public static string Of(string text, Random random) =>
        Encoding.UTF8.GetString(
            Of(Encoding.UTF8.GetBytes(text), random, () => Encoding.UTF8.GetBytes(Pick(Words, random))));

    public static byte[] Of(byte[] frame, Random random) =>
        Of(frame, random, () =>
            BitConverter.GetBytes(Pick([0, 1, -1, 500, 1 << 16, int.MaxValue, random.Next()], random)));

    public static T Pick<T>(T[] items, Random random) => items[random.Next(items.Length)];

    private static byte[] Of(byte[] bytes, Random random, Func<byte[]> word)
    {
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var from = random.Next(bytes.Length + 1);
            var to = Math.Min(bytes.Length, from + random.Next(random.Next(2) == 0 ? 3 : 40));
            var (other, piece) = (random.Next(bytes.Length + 1), word());
            bytes = random.Next(6) switch
            {
                0 => [.. bytes[..from], .. bytes[to..]],
                1 => [.. bytes[..other], .. bytes[from..to], .. bytes[other..]],
                2 => [.. bytes[..from], .. piece, .. bytes[to..]],
                3 => [.. bytes[..from], .. piece, .. bytes[from..]],
                _ => [.. bytes[..from], .. piece, .. bytes[Math.Min(bytes.Length, from + piece.Length)..]],
            };
        }

        return bytes;
    }
}
