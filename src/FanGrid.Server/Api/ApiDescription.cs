using Microsoft.AspNetCore.Mvc;
using Microsoft.OpenApi;

namespace FanGrid.Server;

/// <summary>What the OpenAPI document cannot learn from the handlers' signatures.</summary>
internal static class ApiDescription
{
    private const string Scheme = "key";

    public static IServiceCollection AddApiDescription(this IServiceCollection services) => services.AddOpenApi(api => api
        .AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new OpenApiInfo { Title = "FanGrid", Version = "1", Description = "Fan test readings to performance with uncertainty." };
            document.Servers = [];
            document.AddComponent<IOpenApiSecurityScheme>(Scheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
            document.Security = [new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(Scheme, document)] = [] }];
            return Task.CompletedTask;
        })
        .AddOperationTransformer(async (operation, context, cancellation) =>
        {
            var problem = await context.GetOrCreateSchemaAsync(typeof(ProblemDetails), null, cancellation);
            operation.Responses!["default"] = new OpenApiResponse
            {
                Description = "The cause, and what to do next. 429 and 503 come with Retry-After.",
                Content = new Dictionary<string, OpenApiMediaType> { ["application/problem+json"] = new() { Schema = problem } },
            };
        }));

    public static RouteHandlerBuilder TakesCampaignFiles(this RouteHandlerBuilder route) => route.AddOpenApiOperationTransformer((operation, _, _) =>
    {
        var file = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
        var form = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Required = new HashSet<string> { "campaign" },
            Properties = new Dictionary<string, IOpenApiSchema> { ["campaign"] = file, ["rig"] = file, ["readings"] = file },
        };
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType> { ["multipart/form-data"] = new() { Schema = form } },
        };
        return Task.CompletedTask;
    });
}
