using System.Collections.Concurrent;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace FanGrid.Server;

/// <summary>
/// One line for each event. Orleans warns of one failure many times a second, each time with a stack trace, so a library's
/// warning gives only its cause, and is repeated only after a while. FanGrid's own faults keep their traces.
/// </summary>
internal sealed class BriefLog(TimeProvider time) : ConsoleFormatter(FormatName)
{
    public const string FormatName = "fangrid";

    private const int LongestLibraryMessage = 600;

    private static readonly TimeSpan RepeatAfter = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<(string Category, int Event), long> _lastWritten = [];

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var text = logEntry.Formatter(logEntry.State, logEntry.Exception);
        if (logEntry.Category.StartsWith("FanGrid") || logEntry.LogLevel is < LogLevel.Warning or LogLevel.Critical)
        {
            text = $"{text} {logEntry.Exception}";
        }
        else if (IsDue((logEntry.Category, logEntry.EventId.Id)))
        {
            text = $"{text} {logEntry.Exception?.GetBaseException().Message}";
            text = text[..Math.Min(text.Length, LongestLibraryMessage)];
        }
        else
        {
            return;
        }

        // A rig's id must not be able to start a line of its own.
        var line = string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)).TrimEnd();
        textWriter.WriteLine(
            $"{time.GetUtcNow():yyyy-MM-ddTHH:mm:ssZ} {NameOf(logEntry.LogLevel)}: {logEntry.Category}[{logEntry.EventId.Id}] {line}");
    }

    private static string NameOf(LogLevel level) => level switch
    {
        LogLevel.Trace => "trce",
        LogLevel.Debug => "dbug",
        LogLevel.Information => "info",
        LogLevel.Warning => "warn",
        LogLevel.Error => "fail",
        _ => "crit",
    };

    private bool IsDue((string, int) kind)
    {
        if (_lastWritten.TryGetValue(kind, out var last) && time.GetElapsedTime(last) < RepeatAfter)
        {
            return false;
        }

        _lastWritten[kind] = time.GetTimestamp();
        return true;
    }
}
