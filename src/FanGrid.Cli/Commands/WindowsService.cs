using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.WindowsServices;

namespace FanGrid.Cli;

/// <summary>Answers Windows' service manager, which ends a program that has not reported to it within half a minute.</summary>
internal static class WindowsService
{
    public static bool IsThisProcess => WindowsServiceHelpers.IsWindowsService();

    /// <summary>
    /// It reports before the silo starts, which may have to wait for its database. A service starts in the system's folder and
    /// has no console, so it moves to a folder of its own and logs to a file there.
    /// </summary>
    public static async Task RunAsync(Func<CancellationToken, Task> serve)
    {
        var home = Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.CommonApplicationData), "FanGrid");
        Environment.CurrentDirectory = Directory.CreateDirectory(home).FullName;
        Console.SetError(new StreamWriter("fangrid.log", append: true) { AutoFlush = true });
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddWindowsService(service => service.ServiceName = "FanGrid");
        builder.Services.Configure<HostOptions>(options => options.ShutdownTimeout = FanGridCommand.LongestStop);
        using var host = builder.Build();
        await host.StartAsync();
        try
        {
            await serve(host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping);
        }
        catch (Exception error)
        {
            // Only a process that ends without reporting a stop is restarted by the manager.
            Console.Error.WriteLine(Messages.Of(error));
            Environment.Exit((int)ExitStatus.NothingDone);
        }

        await host.StopAsync();
    }
}
