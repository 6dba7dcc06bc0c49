using System.Text.Json;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace AdrcPlc.Hmi.Web;

/// <summary>What the OpenAPI document cannot learn from the routes.</summary>
internal static class ApiDocument
{
    public static void Describe(OpenApiOptions options) => options
        .AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new OpenApiInfo { Title = "AdrcPlc", Version = "1" };
            document.AddComponent(
                "token", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
            document.Security = [new() { [new OpenApiSecuritySchemeReference("token", document)] = [] }];
            return Task.CompletedTask;
        })
        .AddSchemaTransformer((schema, context, _) =>
        {
            if (context.JsonTypeInfo.Type == typeof(double))
                schema.Type = JsonSchemaType.Number | JsonSchemaType.Null;
            else if (context.JsonTypeInfo.Type == typeof(JsonElement))
                schema.Type = JsonSchemaType.Number | JsonSchemaType.Boolean;
            return Task.CompletedTask;
        });
}
