using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Hosting.WindowsServices;

namespace AdrcPlc.Cli.Running;

/// <summary>Tells a service manager that the run is ready, and holds its stop back until the run has ended.</summary>
internal sealed class ServiceHost : IDisposable
{
    private readonly TaskCompletionSource _ended = new();
    private readonly IHost _host;
    private readonly Task _running;

    private ServiceHost(CancellationTokenSource stop)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddWindowsService(options => options.ServiceName = "AdrcPlc")
            .AddHostedService(_ => new Run(stop, _ended.Task));
        _host = builder.Build();
        _host.Start();
        _running = _host.WaitForShutdownAsync();
    }

    /// <summary>Null but for a Windows service: systemd needs no more than a word, and stops with SIGTERM.</summary>
    public static ServiceHost? Start(CancellationTokenSource stop)
    {
        if (OperatingSystem.IsLinux())
            new SystemdNotifier().Notify(ServiceState.Ready);
        return WindowsServiceHelpers.IsWindowsService() ? new(stop) : null;
    }

    public void Dispose()
    {
        _ended.SetResult();
        _host.Services.GetRequiredService<IHostApplicationLifetime>().StopApplication();
        _running.GetAwaiter().GetResult();
        _host.Dispose();
    }

    private sealed class Run(CancellationTokenSource stop, Task ended) : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.WhenAll(stop.CancelAsync(), ended);
    }
}
