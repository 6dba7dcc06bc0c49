using System.Text.Json;
using System.Text.Json.Serialization;
using AdrcPlc.Hmi.Access;
using AdrcPlc.Hmi.Operating;
using AdrcPlc.Runtime;
using AdrcPlc.Runtime.Model;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace AdrcPlc.Hmi.Web;

internal sealed record Failure(string Error, IReadOnlyList<string> Details);

/// <summary>What all routes answer alike.</summary>
internal static class Replies
{
    public static JsonSerializerOptions Json { get; } = Configure(
        new JsonSerializerOptions(JsonSerializerDefaults.Web));

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        options.Converters.Add(new NullForNaN());
        return options;
    }

    public static T For<T>(this T route, Role role, string summary)
        where T : IEndpointConventionBuilder =>
        route.WithMetadata(new Needs(role)).WithSummary(summary).WithTags($"{role}");

    public static IResult Error(int status, string message, IReadOnlyList<string>? details = null) =>
        Results.Json(new Failure(message, details ?? []), Json, statusCode: status);

    public static IResult Of(Outcome outcome, Func<object> success) => outcome.Result == Result.Done
        ? Results.Json(success(), Json)
        : Error(StatusOf(outcome.Result), outcome.Message, outcome.Details);

    public static object? ValueOf(Address address, double value) =>
        !double.IsFinite(value) ? null : address.Type == DataType.Bool ? value != 0 : value;

    private static int StatusOf(Result result) => result switch
    {
        Result.Unknown => StatusCodes.Status404NotFound,
        Result.Forbidden => StatusCodes.Status403Forbidden,
        Result.Refused => StatusCodes.Status422UnprocessableEntity,
        Result.NotStored => StatusCodes.Status507InsufficientStorage,
        _ => StatusCodes.Status503ServiceUnavailable,
    };

    private sealed class NullForNaN : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
            writer.WriteNumberOrNull(value);
    }
}
