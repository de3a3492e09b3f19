using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>The readings of one point while they are gathered.</summary>
internal sealed class PointDraft
{
    /// <summary>More than this for one point tell the user nothing new.</summary>
    private const int MostFindings = 20;

    private List<Finding>? _findings;

    public string Label { get; private set; } = "";

    public string? Curve { get; private set; }

    /// <summary>Its first row in the file, even if that was left out; null until it has one.</summary>
    public long? FirstRow { get; set; }

    /// <summary>How many of its rows were left out for a bad cell.</summary>
    public long Skipped { get; set; }

    /// <summary>The first such cell and its text.</summary>
    public Phrase? FirstSkipped { get; set; }

    /// <summary>The time cells of its first and its last row.</summary>
    public (List<byte> First, List<byte> Last) Times { get; } = ([], []);

    public DateOnly? Date { get; set; }

    public string[] Texts { get; set; } = [];

    public List<int> Rows { get; } = [];

    public List<double> Values { get; } = [];

    public IReadOnlyList<Finding> Findings => _findings ?? (IReadOnlyList<Finding>)Array.Empty<Finding>();

    public void Start(string label, string? curve)
    {
        Label = label;
        Curve = curve;
        Date = null;
        FirstRow = null;
        Skipped = 0;
        FirstSkipped = null;
        _findings = null;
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
