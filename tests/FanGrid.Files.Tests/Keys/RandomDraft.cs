namespace FanGrid.Files.Tests;

/// <param name="Path">A key in a draft.</param>
/// <param name="Under">The value of the key on which it depends, if any.</param>
/// <param name="Applies">Its description says that it is read under that value.</param>
internal sealed record KeyUse(string Path, string? Under, bool Applies);

/// <summary>A campaign and a rig with every section that a standard describes, and a random choice wherever there is one.</summary>
internal sealed class RandomDraft
{
    private static readonly Place Somewhere = new("draft");

    private readonly Random _random;
    private readonly Standard _standard;

    public RandomDraft(Random random, Standard standard)
    {
        _random = random;
        _standard = standard;
        Campaign = MapOf([.. CommonKeys.Campaign, .. standard.CampaignKeys], "campaign");
        Rig = MapOf([.. CommonKeys.Rig, .. standard.RigKeys], "rig");
    }

    public MapSetting Campaign { get; }

    public MapSetting Rig { get; }

    public List<KeyUse> Uses { get; } = [];

    private static TextSetting Word(string text) => new(Somewhere, text);

    private MapSetting MapOf(IReadOnlyList<SettingKey> keys, string path)
    {
        var entries = new List<SettingEntry>();
        foreach (var key in keys.DistinctBy(key => key.Name))
        {
            var value = key == CommonKeys.Method ? Word(_standard.Name) : ValueOf(key.Form, $"{path}.{key.Name}");
            if (value is not null)
            {
                entries.Add(new SettingEntry(Word(key.Name), value));
            }
        }

        var map = new MapSetting(Somewhere, entries);
        Uses.AddRange(keys.GroupBy(key => key.Name).Select(same => UseOf([.. same], map, $"{path}.{same.Key}")));
        return map;
    }

    private static KeyUse UseOf(List<SettingKey> sameName, MapSetting map, string path)
    {
        var under = sameName[0].When is { } when ? (map.Find(when.Key) as TextSetting)?.Text : null;
        return new KeyUse(path, under, sameName.Exists(key => key.When is null || key.When.Values.Contains(under)));
    }

    private Setting? ValueOf(ValueForm form, string path)
    {
        // Any rig has a barometer, so its name serves for instruments and channels too.
        const string Name = "barometer";
        return form switch
        {
            ChoiceForm choice => Word(choice.Keywords[_random.Next(choice.Keywords.Length)]),
            EitherForm either => ValueOf(either.Forms[_random.Next(either.Forms.Length)], path),
            ListForm list => ValueOf(list.Item, path),
            MapForm map => MapOf(map.Keys, path),
            NamedForm named when ValueOf(named.Value, $"{path}.{Name}") is { } value => new MapSetting(Somewhere, [new(Word(Name), value)]),
            _ => null,
        };
    }
}
