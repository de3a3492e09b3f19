using FanGrid.Reports;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace FanGrid.Server;

/// <summary>A request for one of a campaign's result files.</summary>
internal sealed record FileRequest(
    [FromRoute(Name = "id")] string Id,
    [FromQuery(Name = "revision")] int? Revision,
    [FromQuery(Name = "lang")] string? Language,
    [FromQuery(Name = "units")] string? Units,
    [FromQuery(Name = "audit")] string? AuditPoint,
    ApiCall Call,
    StoredResults Results,
    HttpResponse Response)
{
    // The file is written whole before its first byte is sent, so a failure is an error and never a short file with status 200.
    public async Task<FileStreamHttpResult> AnswerAsync(ReportFormat format)
    {
        var options = Delivery.Display(Language, Units, AuditPoint);
        var campaign = await Call.FindAsync(Id, Revision);
        var spool = new Spool();
        Response.RegisterForDispose(spool);
        await Results.WriteAsync(campaign.Key, format, options, spool.Stream, Call.Calls);
        Response.Headers.ContentSecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";
        return TypedResults.Stream(spool.Open(), format.MediaType());
    }
}
