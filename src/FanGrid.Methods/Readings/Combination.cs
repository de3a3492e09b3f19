using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The values of <c>combine</c>.</summary>
internal enum CombineAs
{
    /// <summary>The columns are positions of a grid.</summary>
    Mean,

    /// <summary>The columns are parts of one value, as two wattmeters are.</summary>
    Sum,

    /// <summary>The columns are readings of one value, taken one after another.</summary>
    Repeats,
}

/// <summary>How the numbered columns of a channel make one value.</summary>
/// <param name="Kind">The way.</param>
/// <param name="Weights">For a weighted mean, the share of each position; the shares add up to 1. Else null.</param>
internal sealed record Combination(CombineAs Kind, double[]? Weights = null)
{
    public static string[] Keywords => ["mean", "sum", "repeats"];

    /// <summary>Gives the channels that a <c>combine</c> names their combination.</summary>
    public static void Bind(Field combine, IReadOnlyList<Channel> channels)
    {
        var numeric = channels.Where(channel => channel is { IsText: false, IsSetting: false }).ToList();
        foreach (var entry in combine.Section().Named())
        {
            if (numeric.Find(channel => Spelling.SameKeyword(entry.Key, channel.Name)) is not { } named)
            {
                entry.Fault(Phrase.Of("readings.not_a_channel", Spelling.Advise(entry.Key, numeric.ConvertAll(channel => channel.Name))));
                continue;
            }

            named.Combination = Read(entry, named);
            named.ByMass?.Combination = named.Combination;
        }
    }

    private static Combination Read(Field field, Channel channel)
    {
        if (field.Setting is not MapSetting)
        {
            var kind = (CombineAs)Math.Max(0, Array.IndexOf(Keywords, field.Keyword()));
            if (kind == CombineAs.Sum && (channel.IsTraverse || channel.Dimension == Metrology.Dimension.Temperature))
            {
                field.Fault(Phrase.Of("readings.sum_has_no_meaning"));
            }

            return new Combination(kind);
        }

        var weights = Array.ConvertAll(field.Section()["weights"].Items(), weight => weight.Number() ?? 1);
        var total = weights.Sum();
        return new Combination(CombineAs.Mean, Array.ConvertAll(weights, weight => weight / total));
    }
}
