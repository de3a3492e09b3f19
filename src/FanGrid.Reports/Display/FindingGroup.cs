namespace FanGrid.Reports;

/// <summary>One finding, with all the points at which it was made.</summary>
internal sealed class FindingGroup(Finding first, string? curve = null)
{
    private const int MostNamed = 8;

    private readonly List<string> _points = [];
    private string? _lastPoint;

    public string Code => first.Code;

    public Severity Severity => first.Severity;

    public string? Clause => first.Clause;

    /// <summary>The message of the first point; the others may differ in their figures.</summary>
    public string Message => first.Message;

    public long Points { get; private set; }

    public bool MessagesDiffer { get; private set; }

    public void Add(string point, Finding finding)
    {
        MessagesDiffer = MessagesDiffer || finding.Message != first.Message;
        if (point != _lastPoint && ++Points <= MostNamed)
        {
            _points.Add(point);
        }

        _lastPoint = point;
    }

    /// <summary>"Points 3, 4 and 12 more", or the curve; empty for the campaign as a whole.</summary>
    public string Where(Language words)
    {
        var (named, more) = (string.Join(words[", ", "、"], _points), Points - _points.Count);
        return Points == 0 ? (curve is null ? "" : words[$"Curve {curve}", $"曲线 {curve}"])
            : more > 0 ? words[$"Points {named} and {more:N0} more", $"工况点 {named} 等 {Points:N0} 个"]
            : words[$"{(Points == 1 ? "Point" : "Points")} {named}", $"工况点 {named}"];
    }

    /// <summary>The message, saying whose figures it quotes where they differ from point to point.</summary>
    public string Text(Language words) =>
        (MessagesDiffer ? words[$"At point {_points[0]}: ", $"以工况点 {_points[0]} 为例："] : "") + words.Message(Message);
}
