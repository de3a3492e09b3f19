using Microsoft.Extensions.Hosting;

namespace FanGrid.Client;

/// <summary>For a host inside another program, whose Ctrl+C and SIGTERM the default lifetime would swallow.</summary>
internal sealed class GuestLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
