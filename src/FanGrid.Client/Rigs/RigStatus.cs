using System.Text.Json.Serialization;

namespace FanGrid.Client;

/// <summary>A rig as it stands. Without a live campaign it has only its id.</summary>
[GenerateSerializer, Immutable, Alias("fangrid.rig-status")]
public sealed record RigStatus
{
    /// <summary>The rig's <c>id</c>.</summary>
    [Id(0)]
    public required string Rig { get; init; }

    /// <summary>The id of its live campaign.</summary>
    [Id(1)]
    public string? Campaign { get; init; }

    /// <summary>That campaign's name.</summary>
    [Id(2)]
    public string? Name { get; init; }

    /// <summary>The samples stored in the live campaign.</summary>
    [Id(3)]
    public long Samples { get; init; }

    /// <summary>Whether the whole window is steady.</summary>
    [Id(4)]
    public bool Steady { get; init; }

    /// <summary>Why it is not steady.</summary>
    [Id(5)]
    public string? Waiting { get; init; }

    /// <summary>The source's time of the newest sample.</summary>
    [Id(6)]
    public DateTimeOffset? Time { get; init; }

    /// <summary>When the last batch came, by the service's clock.</summary>
    [Id(7)]
    public DateTimeOffset? Heard { get; init; }

    /// <summary>The results of the moving window, by their names in <c>results.csv</c>. Null where it gives none.</summary>
    [Id(8)]
    public IReadOnlyDictionary<string, LiveResult>? Latest { get; init; }

    /// <summary>What the operator must act on.</summary>
    [Id(9)]
    public IReadOnlyList<Alarm> Alarms { get; init; } = [];

    /// <summary>The points captured, discarded ones included.</summary>
    [Id(10)]
    public int Captured { get; init; }

    /// <summary>The points discarded.</summary>
    [Id(11)]
    public int Discarded { get; init; }

    /// <summary>What was irregular in the stream.</summary>
    [Id(12)]
    public StreamFaults Faults { get; init; } = new(0, 0, 0, 0, 0, 0, 0);
}

/// <summary>One result of a moving window or a captured point, in SI units.</summary>
/// <param name="Value">The value.</param>
/// <param name="Unit">Its unit.</param>
/// <param name="StandardUncertainty">u.</param>
/// <param name="ExpandedUncertainty">U.</param>
[GenerateSerializer, Immutable, Alias("fangrid.live-result")]
public sealed record LiveResult(
    double Value,
    string Unit,
    [property: JsonPropertyName("u")] double StandardUncertainty,
    [property: JsonPropertyName("U")] double ExpandedUncertainty);

/// <summary>Something that is wrong on a rig now.</summary>
/// <param name="Code">Its kind, such as <c>meter-range</c>.</param>
/// <param name="Clause">The clause that asks for the check, or null.</param>
/// <param name="Message">What was found, and what to do.</param>
[GenerateSerializer, Immutable, Alias("fangrid.alarm")]
public sealed record Alarm(string Code, string? Clause, string Message);

/// <summary>Counts of what was irregular in a live campaign's stream.</summary>
/// <param name="RepeatedBatches">Batches whose sequence number was stored already.</param>
/// <param name="RefusedBatches">Batches that were malformed.</param>
/// <param name="Repeated">Samples whose time the window had already.</param>
/// <param name="OutOfOrder">Samples that came after a newer one, and took their place in the window.</param>
/// <param name="Late">Samples that came too late for the window.</param>
/// <param name="Incomplete">Samples that lacked a channel which the method needs.</param>
/// <param name="Gaps">Pauses, by the samples' own times, of more than a sixth of the window.</param>
[GenerateSerializer, Immutable, Alias("fangrid.stream-faults")]
public sealed record StreamFaults(
    long RepeatedBatches, long RefusedBatches, long Repeated, long OutOfOrder, long Late, long Incomplete, long Gaps);
