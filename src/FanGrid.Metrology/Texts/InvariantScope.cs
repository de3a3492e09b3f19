using System.Globalization;

namespace FanGrid.Metrology;

/// <summary>
/// Sets the host's culture aside while a library call runs, so that it writes 5.2 and never 5,2. Tasks that the call starts
/// inherit this. Each public method that reads or writes text enters it.
/// </summary>
internal readonly struct InvariantScope : IDisposable
{
    private readonly CultureInfo _host;

    private InvariantScope(CultureInfo host) => _host = host;

    public static InvariantScope Enter()
    {
        var host = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        return new InvariantScope(host);
    }

    public void Dispose() => CultureInfo.CurrentCulture = _host;
}
