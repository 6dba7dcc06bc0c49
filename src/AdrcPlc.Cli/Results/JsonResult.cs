using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace AdrcPlc.Cli.Results;

/// <summary>The one object that <c>--json</c> prints.</summary>
internal static class JsonResult
{
    public static void Write(TextWriter writer, Action<Utf8JsonWriter> writeProperties)
    {
        using var bytes = new MemoryStream();
        var options = new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(bytes, options))
        {
            json.WriteStartObject();
            writeProperties(json);
            json.WriteEndObject();
        }

        writer.WriteLine(Encoding.UTF8.GetString(bytes.ToArray()));
    }
}
