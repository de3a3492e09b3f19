namespace FanGrid.Files;

/// <summary>Between brackets YAML splits <c>1,2 kg/m3</c> at the comma. This puts such a number together again.</summary>
internal static class DecimalCommas
{
    /// <summary>In a map the second half arrives as a key without a value.</summary>
    public static bool TryRejoin(List<SettingEntry> entries, TextSetting key, Setting value)
    {
        if (value is TextSetting { Text: "" } && entries is [.., { Value: TextSetting first } last] && AreHalves(first, key))
        {
            entries[^1] = last with { Value = Joined(first, key) };
            return true;
        }

        return false;
    }

    /// <summary>In a list <c>[1,2]</c> is two items, unless a unit follows or other items are set apart by a space.</summary>
    public static List<Setting> Rejoin(List<Setting> items)
    {
        var isSpaced = items.Zip(items.Skip(1)).Any(pair => pair is (TextSetting first, TextSetting second) && Gap(first, second) == 2
            && second.Text is [>= '0' and <= '9', ..]);
        var joined = new List<Setting>(items.Count);
        foreach (var item in items)
        {
            if (item is TextSetting second && joined is [.., TextSetting first] && AreHalves(first, second)
                && (isSpaced || SpelledNumber.Read(second.Text).Rest.Length > 0))
            {
                joined[^1] = Joined(first, second);
            }
            else
            {
                joined.Add(item);
            }
        }

        return joined;
    }

    private static int Gap(TextSetting first, TextSetting second) =>
        first.Place.Line == second.Place.Line ? second.Place.Column - first.Place.Column - first.Text.Length : -1;

    private static bool AreHalves(TextSetting first, TextSetting second) =>
        Gap(first, second) == 1 && second.Text is [>= '0' and <= '9', ..] && first.Text is [.., >= '0' and <= '9']
        && SpelledNumber.Read($"{first.Text},{second.Text}").IsNumber && SpelledNumber.Read(first.Text).Rest.Length == 0;

    private static TextSetting Joined(TextSetting first, TextSetting second) => first with { Text = $"{first.Text},{second.Text}" };
}
