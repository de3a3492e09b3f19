namespace FanGrid.Files;

/// <summary>The readings of one point while they are gathered.</summary>
internal sealed class PointDraft
{
    /// <summary>More than this for one point tell the user nothing new.</summary>
    private const int MostFindings = 20;

    private List<Finding>? _findings;

    public string Label { get; private set; } = "";

    public string? Curve { get; private set; }

    public DateOnly? Date { get; set; }

    public string[] Texts { get; set; } = [];

    public List<int> Rows { get; } = [];

    public List<double> Values { get; } = [];

    public IReadOnlyList<Finding> Findings => _findings ?? (IReadOnlyList<Finding>)Array.Empty<Finding>();

    public void Start(string label, string? curve)
    {
        (Label, Curve, Date, _findings) = (label, curve, null, null);
        Rows.Clear();
        Values.Clear();
    }

    public void Add(Finding finding)
    {
        _findings ??= [];
        if (_findings.Count < MostFindings
            || (finding.Severity == Severity.Error && _findings.TrueForAll(other => other.Severity != Severity.Error)))
        {
            _findings.Add(finding);
        }
    }
}
