using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>
/// One key of a <see cref="Section"/>, present or not. It is read by its <see cref="SettingKey"/>, which gives the unit, the
/// bounds and the choices. Each way of reading gives the key's default when it is absent or wrong, or null if there is none.
/// </summary>
internal readonly struct Field(Setting? setting, string key, ValueForm form, string? fallback, Section parent)
{
    private static readonly string[] FlagWords = ["true", "false", "yes", "no"];

    public Setting? Setting => setting;

    public string Key => key;

    public bool IsPresent => setting is not null;

    public Place Place => setting?.Place ?? parent.Place;

    private string Path => $"{parent.Path}.{key}";

    public void Fault(Phrase cause) => FaultUnder(key, cause);

    /// <summary>A fault that is better told by the name of the section than by a key that the user chose.</summary>
    public void FaultUnder(string name, Phrase cause) =>
        parent.Problems.Add(Place.Under(Path), Phrase.At(Phrase.Of("place.key", name), cause));

    /// <summary>For a key that only some rigs need, in a way that its <see cref="SettingKey.When"/> cannot say.</summary>
    public Field Required()
    {
        if (setting is null && parent.IsPresent)
        {
            parent.Fault(Phrase.Of("settings.lacks_key", parent.Name, key));
        }

        return this;
    }

    public Section Section() => new(setting, Place, key, Path, Option<NamedForm>() ?? (ValueForm)As<MapForm>(), parent.Problems);

    /// <summary>The items of a list. A single value counts as a list of one.</summary>
    public Field[] Items()
    {
        var items = setting switch
        {
            ListSetting list => list.Items,
            null => [],
            _ => [setting],
        };
        var itemForm = Option<ListForm>()?.Item ?? form;
        var fields = new Field[items.Count];
        for (var i = 0; i < fields.Length; i++)
        {
            fields[i] = new Field(items[i], key, itemForm, fallback: null, parent);
        }

        return fields;
    }

    public string? Text() => Typed() ?? fallback;

    public string? Keyword() => OneOf(As<ChoiceForm>().Keywords) ?? fallback;

    /// <summary>For a key whose choices are the user's own names.</summary>
    public string? OneOf(string[] keywords)
    {
        var text = Typed();
        var keyword = text is null ? null : Array.Find(keywords, keyword => Spelling.SameKeyword(text, keyword));
        if (text is not null && keyword is null)
        {
            Fault(Phrase.Of("settings.unknown_choice", text, Spelling.Advise(text, keywords)));
        }

        return keyword;
    }

    public bool Flag() => OneOf(FlagWords) is "true" or "yes";

    /// <summary>A number with its unit, in SI.</summary>
    public double? Number() => Read(As<NumberForm>());

    /// <summary>For a key that has a default, and so always has a value.</summary>
    public double NumberOrDefault() => Number() ?? throw new InvalidOperationException($"The key {Path} has no default.");

    /// <summary>For a key that takes numbers of several dimensions, or of its channel's.</summary>
    public double? Number(Dimension dimension)
    {
        var own = form.Options.OfType<NumberForm>().FirstOrDefault(number => number.Dimension == dimension);
        return Read(own ?? As<NumberForm>() with { Dimension = dimension });
    }

    /// <summary>The size of a difference in a channel's unit. It may have ± in front.</summary>
    public double? Difference(Dimension dimension) => Read(Forms.Difference(dimension));

    public DateOnly? Date()
    {
        var text = Typed();
        var date = text is null ? null : DateText.Parse(text);
        if (text is not null && date is null)
        {
            Fault(Phrase.Of("settings.unclear_date", text));
        }

        return date;
    }

    /// <summary>A list of [x, y] pairs in SI, sorted by x. The dimensions are needed where they are those of a channel.</summary>
    public (double X, double Y)[]? Pairs(Dimension? xDimension = null, Dimension? yDimension = null)
    {
        var table = As<PairsForm>();
        var xForm = table.X with { Dimension = table.X.Dimension ?? xDimension };
        var yForm = table.Y with { Dimension = table.Y.Dimension ?? yDimension };
        var pairs = new List<(double X, double Y)>();
        var items = Items();
        foreach (var item in items)
        {
            if (item.Items() is not [var first, var second])
            {
                item.Fault(Phrase.Of("settings.not_a_pair"));
            }
            else if ((first.Read(xForm), second.Read(yForm)) is ({ } x, { } y))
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

    private T? Option<T>()
        where T : ValueForm => form.Options.OfType<T>().FirstOrDefault();

    private T As<T>()
        where T : ValueForm => Option<T>() ?? throw new InvalidOperationException($"The key {Path} is not described as {typeof(T).Name}.");

    private string? Typed()
    {
        if (setting is TextSetting text && !string.IsNullOrWhiteSpace(text.Text))
        {
            return text.Text.Trim();
        }

        if (setting is not null)
        {
            Fault(Phrase.Of(setting is TextSetting ? "settings.no_value" : "settings.not_single"));
        }

        return null;
    }

    private double? Read(NumberForm number) => Parse(Typed(), number) ?? Parse(fallback, number);

    private double? Parse(string? text, NumberForm number)
    {
        if (text is null)
        {
            return null;
        }

        var dimension = number.Dimension ?? throw new InvalidOperationException($"The key {Path} needs the dimension of its channel.");
        var unsigned = number.IsDifference ? text.TrimStart('±') : text;
        if (!QuantityText.TryParse(unsigned, dimension, out var typed, out var unit, out var problem))
        {
            Fault(problem);
            return null;
        }

        var value = number.IsDifference ? unit.DifferenceToSi(typed) : unit.ToSi(typed);
        if (!number.Bounds.Contains(value))
        {
            Fault(Phrase.Of("settings.out_of_bounds", text, number.Bounds.Text));
            return null;
        }

        if (number.IsWhole && !double.IsInteger(value))
        {
            Fault(Phrase.Of("settings.not_whole", value));
            return null;
        }

        return value;
    }
}
