using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>
/// Reads the keys of one map. A fault is noted and a harmless stand-in returned, so reading goes on and finds the rest.
/// A key that nothing asks for is a fault too: no setting is ever ignored.
/// </summary>
internal sealed class Section
{
    private readonly SettingProblems _problems;
    private readonly IReadOnlyList<SettingEntry> _entries;
    private readonly string _path;
    private readonly List<string> _asked = [];
    private bool _isOpen;

    public Section(Setting? setting, Place fallback, string name, string path, SettingProblems problems)
    {
        (_problems, _path, Name) = (problems, path, name);
        Place = setting?.Place ?? fallback;
        IsPresent = setting is not null;
        _entries = (setting as MapSetting)?.Entries ?? [];
        problems.Watch(this);
        if (setting is ListSetting or TextSetting { Text.Length: > 0 })
        {
            problems.Add(Place, Phrase.Of("settings.not_a_section", name));
        }
    }

    public string Name { get; }

    public Place Place { get; }

    public bool IsPresent { get; }

    public IEnumerable<string> AskedPaths => _asked.Select(key => $"{_path}.{key}");

    public void Fault(Phrase cause) => _problems.Add(Place.Under(_path), cause);

    /// <summary>Leaves the other keys unjudged, when a fault has made it unclear which belong here.</summary>
    public void Abandon() => _isOpen = true;

    public Field this[string key]
    {
        get
        {
            _asked.Add(key);
            SettingEntry? found = null;
            for (var i = 0; i < _entries.Count; i++)
            {
                if (Spelling.SameKeyword(_entries[i].Key.Text, key))
                {
                    ReportRepeat(found, _entries[i]);
                    found ??= _entries[i];
                }
            }

            return new Field(found?.Value, key, this, _path, key, _problems);
        }
    }

    /// <summary>The entries of a map whose keys are the user's own names.</summary>
    public IReadOnlyList<Field> Named()
    {
        _isOpen = true;
        _asked.Add("*");
        var seen = new Dictionary<string, SettingEntry>(StringComparer.OrdinalIgnoreCase);
        var fields = new List<Field>();
        foreach (var entry in _entries)
        {
            var name = entry.Key.Text.Trim();
            ReportRepeat(seen.GetValueOrDefault(name), entry);
            if (seen.TryAdd(name, entry))
            {
                fields.Add(new Field(entry.Value, name, this, _path, "*", _problems));
            }
        }

        return fields;
    }

    public double Length(string key) => this[key].Required().Quantity(Dimension.Length, Bounds.Positive) ?? 1;

    public void ReportUnknownKeys()
    {
        foreach (var entry in _isOpen ? [] : _entries)
        {
            if (!_asked.Exists(asked => Spelling.SameKeyword(entry.Key.Text, asked)))
            {
                _problems.Add(entry.Key.Place,
                    Phrase.Of("settings.unknown_key", entry.Key.Text, Name, Spelling.Advise(entry.Key.Text, [.. _asked.Distinct()])));
            }
        }
    }

    private void ReportRepeat(SettingEntry? first, SettingEntry second)
    {
        if (first is not null)
        {
            _problems.Add(second.Key.Place, Phrase.Of("settings.given_twice", second.Key.Text, first.Key.Place.Line));
        }
    }
}
