namespace FanGrid.Client;

/// <summary>Why the service did not do what it was asked.</summary>
[Alias("fangrid.error")]
public enum FanGridError
{
    /// <summary>The input is wrong. Sending it again gives the same answer.</summary>
    Invalid = 0,

    /// <summary>There is no such campaign, point or rig.</summary>
    NotFound = 1,

    /// <summary>The request does not fit the present state, such as samples for a rig that has no live campaign.</summary>
    Conflict = 2,

    /// <summary>A queue or a rate is at its limit. Send the same request again later.</summary>
    Busy = 3,

    /// <summary>The database or a silo cannot be reached. Send the same request again later.</summary>
    Unavailable = 4,

    /// <summary>The input is over a stated limit of size.</summary>
    TooLarge = 5,
}

/// <summary>A request that the service refused. The message gives the cause and what to do next.</summary>
[GenerateSerializer, Alias("fangrid.exception")]
public sealed class FanGridException(FanGridError error, string message) : Exception(message)
{
    /// <summary>The kind of cause.</summary>
    [Id(0)]
    public FanGridError Error { get; } = error;

    /// <summary>
    /// Names the cause in every language and release, such as <c>service.no_campaign</c>. Null where only its kind is known.
    /// </summary>
    [Id(1)]
    public string? Key { get; internal init; }

    /// <summary>Each problem with its arguments and its place, for a silo to show in another form.</summary>
    [Id(2)]
    internal byte[]? PackedProblems { get; init; }
}
