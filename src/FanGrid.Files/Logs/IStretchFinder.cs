namespace FanGrid.Files;

/// <summary>A point of a log, from one running time to another, both included.</summary>
internal readonly record struct Stretch(string Label, long From, long To);

/// <summary>Picks the points of a log while its rows pass.</summary>
internal interface IStretchFinder
{
    /// <summary>Takes the next row. <paramref name="reading"/> has its values, or no row if it has a bad cell.</summary>
    void Add(LogClock clock, PointDraft reading);

    /// <summary>The points, in the order of the log.</summary>
    List<Stretch> Finish();
}
