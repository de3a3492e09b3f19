namespace FanGrid.Server.Tests;

[Collection(nameof(Lab))]
public sealed class SignInTests(Lab lab)
{
    [Theory]
    [InlineData("//127.0.0.1:1/")]
    [InlineData("/\\127.0.0.1:1/")]
    [InlineData("/\t/127.0.0.1:1/")]
    [InlineData("http://127.0.0.1:1/")]
    public async Task Signing_in_never_leads_to_another_site(string next)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });
        using var form = new FormUrlEncodedContent([new("key", Lab.ReadKey)]);
        var address = $"{lab.First.Options.Urls}/sign-in?next={Uri.EscapeDataString(next)}";

        Assert.Equal("/", (await http.PostAsync(address, form, TestContext.Current.CancellationToken)).Headers.Location?.OriginalString);
    }

    [Fact]
    public void A_pass_ends_with_its_time_or_its_key_and_cannot_be_prolonged()
    {
        var (keys, end) = (KeyRing.Parse($"admin={Lab.AdminKey},read={Lab.ReadKey}"), DateTimeOffset.FromUnixTimeSeconds(1000));
        var pass = keys.IssuePass(Lab.ReadKey, end)!;

        Assert.Equal(new Caller(Right.Read), keys.FindByPass(pass, end.AddSeconds(-1)));
        Assert.Null(keys.FindByPass(pass, end));
        Assert.Null(keys.FindByPass($"9{pass}", end));
        Assert.Null(KeyRing.Parse($"admin={Lab.AdminKey}").FindByPass(pass, end.AddSeconds(-1)));
    }
}
