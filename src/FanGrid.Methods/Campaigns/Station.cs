namespace FanGrid.Methods;

internal enum StationKind
{
    /// <summary>Open air.</summary>
    Room,
    Duct,
    Chamber,
    Straightener,
    Elbow,
    Meter,
    Fan,
    Compressor,

    /// <summary>A vessel that is filled or weighed.</summary>
    Tank,

    /// <summary>The duct whose leakage is measured.</summary>
    TestDuct,
}

/// <summary>One part of a rig, for its sketch. A rig lists them in the direction of the flow.</summary>
/// <param name="Kind">What to draw.</param>
/// <param name="Type">Its keyword or name in the rig file, such as <c>venturi-nozzle</c>; may be empty.</param>
/// <param name="Size">Its dimensions; may be empty.</param>
/// <param name="Channels">The channels that can be read there; those that the readings lack are left out of the sketch.</param>
internal sealed record Station(StationKind Kind, string Type, string Size, params Channel[] Channels);
