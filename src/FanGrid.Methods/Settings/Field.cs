using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>One key of a <see cref="Section"/>, present or not. Each way of reading it gives null when it is absent or wrong.</summary>
internal readonly struct Field(Setting? setting, string key, Section parent, string parentPath, string pathKey, SettingProblems problems)
{
    public Setting? Setting => setting;

    public string Key => key;

    public bool IsPresent => setting is not null;

    public Place Place => setting?.Place ?? parent.Place;

    public void Fault(Phrase cause) => FaultUnder(key, cause);

    /// <summary>A fault that is better told by the name of the section than by a key that the user chose.</summary>
    public void FaultUnder(string name, Phrase cause) =>
        problems.Add(Place.Under($"{parentPath}.{key}"), Phrase.At(Phrase.Of("place.key", name), cause));

    public Field Required()
    {
        if (setting is null && parent.IsPresent)
        {
            parent.Fault(Phrase.Of("settings.lacks_key", parent.Name, key));
        }

        return this;
    }

    public Section Section() => new(setting, Place, key, $"{parentPath}.{pathKey}", problems);

    /// <summary>The items of a list. A single value counts as a list of one.</summary>
    public Field[] Items()
    {
        var items = setting switch
        {
            ListSetting list => list.Items,
            null => [],
            _ => [setting],
        };
        var fields = new Field[items.Count];
        for (var i = 0; i < fields.Length; i++)
        {
            fields[i] = new Field(items[i], key, parent, parentPath, pathKey, problems);
        }

        return fields;
    }

    public string? Text()
    {
        if (setting is TextSetting text && !string.IsNullOrWhiteSpace(text.Text))
        {
            return text.Text.Trim();
        }

        if (setting is not null)
        {
            Fault(setting is TextSetting
                ? Phrase.Of("settings.no_value")
                : Phrase.Of("settings.not_single"));
        }

        return null;
    }

    public string? Keyword(params string[] keywords)
    {
        var text = Text();
        var keyword = text is null ? null : Array.Find(keywords, keyword => Spelling.SameKeyword(text, keyword));
        if (text is not null && keyword is null)
        {
            Fault(Phrase.Of("settings.unknown_choice", text, Spelling.Advise(text, keywords)));
        }

        return keyword;
    }

    public bool Flag() => Keyword("true", "false", "yes", "no") is "true" or "yes";

    /// <summary>A number with its unit, in SI.</summary>
    public double? Quantity(Dimension dimension, Bounds bounds)
    {
        if (Text() is not { } text)
        {
            return null;
        }

        if (!QuantityText.TryParse(text, dimension, out var number, out var unit, out var problem))
        {
            Fault(problem);
            return null;
        }

        if (!bounds.Contains(unit.ToSi(number)))
        {
            Fault(Phrase.Of("settings.out_of_bounds", text, bounds.Text));
            return null;
        }

        return unit.ToSi(number);
    }

    public double? Number(Bounds bounds) => Quantity(Dimension.Ratio, bounds);

    public int? WholeNumber(int low, int high)
    {
        var number = Number(Bounds.Between(low, high));
        if (number is { } value && !double.IsInteger(value))
        {
            Fault(Phrase.Of("settings.not_whole", value));
            return null;
        }

        return (int?)number;
    }

    public DateOnly? Date()
    {
        var text = Text();
        var date = text is null ? null : DateText.Parse(text);
        if (text is not null && date is null)
        {
            Fault(Phrase.Of("settings.unclear_date", text));
        }

        return date;
    }

    /// <summary>A list of [x, y] pairs in SI, sorted by x.</summary>
    public (double X, double Y)[]? Pairs(Dimension xDimension, Bounds xBounds, Dimension yDimension, Bounds yBounds)
    {
        var pairs = new List<(double X, double Y)>();
        var items = Items();
        foreach (var item in items)
        {
            if (item.Items() is not [var first, var second])
            {
                item.Fault(Phrase.Of("settings.not_a_pair"));
            }
            else if ((first.Quantity(xDimension, xBounds), second.Quantity(yDimension, yBounds)) is ({ } x, { } y))
            {
                if (pairs.Exists(pair => pair.X == x))
                {
                    first.Fault(Phrase.Of("settings.repeated_row", first.Text()));
                }

                pairs.Add((x, y));
            }
        }

        if (IsPresent && items.Length == 0)
        {
            Fault(Phrase.Of("settings.empty_table"));
        }

        return pairs.Count > 0 && pairs.Count == items.Length ? [.. pairs.OrderBy(pair => pair.X)] : null;
    }
}
