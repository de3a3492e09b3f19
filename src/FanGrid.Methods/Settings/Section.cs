using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>
/// Reads the keys of one map. A fault is noted and a harmless stand-in returned, so reading goes on and finds the rest.
/// A key that nothing asks for is a fault too: no setting is ever ignored.
/// </summary>
internal sealed class Section
{
    private readonly IReadOnlyList<SettingEntry> _entries;
    private readonly List<string> _asked = [];
    private ValueForm _form;
    private bool _isOpen;

    /// <summary>The form is a <see cref="MapForm"/> or a <see cref="NamedForm"/>.</summary>
    public Section(Setting? setting, Place fallback, string name, string path, ValueForm form, SettingProblems problems)
    {
        Name = name;
        Path = path;
        Problems = problems;
        Place = setting?.Place ?? fallback;
        IsPresent = setting is not null;
        _form = form;
        _entries = (setting as MapSetting)?.Entries ?? [];
        problems.Watch(this);
        if (setting is ListSetting or TextSetting { Text.Length: > 0 })
        {
            Fault(Phrase.Of("settings.not_a_section", name));
        }
    }

    public string Name { get; }

    /// <summary>The keys that lead here, from "campaign" or "rig".</summary>
    public string Path { get; }

    public SettingProblems Problems { get; }

    public Place Place { get; }

    public bool IsPresent { get; }

    public IEnumerable<string> AskedPaths => _asked.Select(key => $"{Path}.{key}");

    public Field this[string key]
    {
        get
        {
            _asked.Add(key);
            var value = ValueOf(key);
            if (_form is NamedForm named)
            {
                return new Field(value, key, named.Value, fallback: null, this);
            }

            var described = Describe(key);
            var field = new Field(value, key, described.Form, described.Default, this);
            return described.IsRequired ? field.Required() : field;
        }
    }

    public void Fault(Phrase cause) => Problems.Add(Place.Under(Path), cause);

    /// <summary>Adds the keys that a standard brings, once the rig has named it.</summary>
    public void Allow(IReadOnlyList<SettingKey> keys) => _form = new MapForm([.. ((MapForm)_form).Keys, .. keys]);

    /// <summary>Leaves the other keys unjudged, when a fault has made it unclear which belong here.</summary>
    public void Abandon() => _isOpen = true;

    /// <summary>The same keys with no values, whose faults are told to nobody.</summary>
    public Section Blank() => new(null, Place, Name, Path, _form, new SettingProblems());

    /// <summary>The entries of a map whose keys are the user's own names.</summary>
    public IReadOnlyList<Field> Named()
    {
        _isOpen = true;
        var seen = new Dictionary<string, SettingEntry>(StringComparer.OrdinalIgnoreCase);
        var fields = new List<Field>();
        foreach (var entry in _entries)
        {
            var name = entry.Key.Text.Trim();
            ReportRepeat(seen.GetValueOrDefault(name), entry);
            if (seen.TryAdd(name, entry))
            {
                fields.Add(new Field(entry.Value, name, ((NamedForm)_form).Value, fallback: null, this));
            }
        }

        return fields;
    }

    /// <summary>A length that must be given.</summary>
    public double Length(string key) => this[key].Required().Number() ?? 1;

    public void ReportUnknownKeys()
    {
        foreach (var entry in _isOpen ? [] : _entries)
        {
            var typed = entry.Key.Text;
            if (!_asked.Exists(asked => Spelling.SameKeyword(typed, asked)))
            {
                var advice = Spelling.Advise(typed, [.. _asked.Distinct()]);
                Problems.Add(entry.Key.Place.Under($"{Path}.{typed}"), Phrase.Of("settings.unknown_key", typed, Name, advice));
            }
        }
    }

    /// <summary>One name may be described twice, under two conditions.</summary>
    private SettingKey Describe(string name)
    {
        SettingKey? described = null;
        foreach (var key in ((MapForm)_form).Keys)
        {
            if (key.Name == name && (described is null || Holds(key.When)))
            {
                described = key;
            }
        }

        return described ?? throw new InvalidOperationException($"The key {Path}.{name} is read, but no SettingKey describes it.");
    }

    private bool Holds(KeyCondition? condition) => condition is null
        || (ValueOf(condition.Key) is TextSetting typed && Array.Exists(condition.Values,
            value => Spelling.SameKeyword(typed.Text, value)));

    private Setting? ValueOf(string key)
    {
        SettingEntry? found = null;
        for (var i = 0; i < _entries.Count; i++)
        {
            if (Spelling.SameKeyword(_entries[i].Key.Text, key))
            {
                ReportRepeat(found, _entries[i]);
                found ??= _entries[i];
            }
        }

        return found?.Value;
    }

    private void ReportRepeat(SettingEntry? first, SettingEntry second)
    {
        if (first is not null)
        {
            var place = second.Key.Place.Under($"{Path}.{second.Key.Text}");
            Problems.Add(place, Phrase.Of("settings.given_twice", second.Key.Text, first.Key.Place.Line));
        }
    }
}
