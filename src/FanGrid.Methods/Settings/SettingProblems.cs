using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Gathers everything that is wrong with a campaign and its rig, so that the user sees it all at once.</summary>
internal sealed class SettingProblems
{
    private readonly List<InputProblem> _problems = [];
    private readonly List<Section> _sections = [];

    /// <summary>Every key that was asked for, as a dotted path from "campaign" or "rig".</summary>
    public IEnumerable<string> KeysAsked => _sections.SelectMany(section => section.AskedPaths);

    public bool Any => _problems.Count > 0;

    public void Add(InputPlace place, Phrase cause) => _problems.Add(new InputProblem(place, cause));

    public void Watch(Section section) => _sections.Add(section);

    /// <summary>Reports the keys that nothing asked for, then throws if there is any problem.</summary>
    public void ThrowIfAny()
    {
        _sections.ForEach(section => section.ReportUnknownKeys());
        if (Any)
        {
            var ordered = _problems.DistinctBy(problem => problem.Text)
                .OrderBy(problem => problem.Place!.File, StringComparer.Ordinal)
                .ThenBy(problem => problem.Place!.Line);
            throw new InputException([.. ordered]);
        }
    }
}
