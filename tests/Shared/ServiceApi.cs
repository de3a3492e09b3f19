using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace FanGrid.Testing;

/// <summary>A running service, as a user reaches it by HTTP.</summary>
internal sealed class ServiceApi : IDisposable
{
    public ServiceApi(string url, string? key = null)
    {
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri($"{url}/api/v1/") };
        Http.DefaultRequestHeaders.Authorization = key is null ? null : new("Bearer", key);
    }

    public HttpClient Http { get; }

    public static MultipartFormDataContent Parts(TestCampaign campaign, params string[] names)
    {
        var form = new MultipartFormDataContent();
        foreach (var name in names is [] ? ["campaign", "rig", "readings"] : names)
        {
            var file = name == "readings" ? "readings.csv" : $"{name}.yaml";
            form.Add(new ByteArrayContent(File.ReadAllBytes(Path.Combine(campaign.Folder, file))), name, file);
        }

        return form;
    }

    public static async Task<JsonNode> BodyAsync(Task<HttpResponseMessage> request, HttpStatusCode? expected = null)
    {
        using var response = await request;
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(expected is null ? response.IsSuccessStatusCode : response.StatusCode == expected, $"{response.StatusCode}: {text}");
        Assert.Equal(
            response.IsSuccessStatusCode
                ? "application/json"
                : "application/problem+json", response.Content.Headers.ContentType?.MediaType);
        return JsonNode.Parse(text)!;
    }

    /// <summary>The cause that a refusal gives.</summary>
    public static async Task<string> RefusalAsync(Task<HttpResponseMessage> request, HttpStatusCode expected) =>
        (string)(await BodyAsync(request, expected))["detail"]!;

    public Task<HttpResponseMessage> Get(string path) => Http.GetAsync(path);

    public Task<HttpResponseMessage> Post(string path, object? body = null) =>
        Http.PostAsync(path, body as HttpContent ?? (body is null ? null : JsonContent.Create(body)));

    public Task<JsonNode> GetAsync(string path) => BodyAsync(Get(path));

    public Task<JsonNode> PostAsync(string path, object? body = null) => BodyAsync(Post(path, body));

    public Task<string> TextAsync(string path) => Http.GetStringAsync(path);

    public async Task<string> SubmitAsync(TestCampaign campaign, string query = "") =>
        (string)(await PostAsync($"campaigns?{query}", Parts(campaign)))["id"]!;

    /// <summary>Null while the service does not answer, or answers with an error.</summary>
    public async Task<JsonNode?> TryGetAsync(string path)
    {
        try
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(3));
            using var response = await Http.GetAsync(path, patience.Token);
            var text = await response.Content.ReadAsStringAsync(patience.Token);
            return !response.IsSuccessStatusCode ? null : text.StartsWith('{') ? JsonNode.Parse(text) : JsonValue.Create(text);
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            return null;
        }
    }

    public async Task<JsonNode> WaitAsync(string id, string what, Func<JsonNode, bool> holds, TimeSpan? within = null) =>
        (await Eventually.Get(what, () => TryGetAsync($"campaigns/{id}"), status => status is not null && holds(status), within))!;

    public async Task<JsonNode> DoneAsync(string id)
    {
        var status = await WaitAsync(id, "the campaign to end", status => (string?)status["state"] is not ("queued" or "running"));
        Assert.True((string?)status["state"] == "done", status.ToJsonString());
        return status;
    }

    /// <summary>The results.json of a campaign, once it is done.</summary>
    public async Task<string> ResultsAsync(string id)
    {
        await DoneAsync(id);
        return await TextAsync($"campaigns/{id}/results.json");
    }

    public void Dispose() => Http.Dispose();
}
