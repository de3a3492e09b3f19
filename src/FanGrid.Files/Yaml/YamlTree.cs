using System.Text;
using FanGrid.Metrology;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace FanGrid.Files;

/// <summary>Turns YAML or JSON text into settings, within the limits. No value is typed here, so 007 stays 007.</summary>
internal sealed class YamlTree
{
    private readonly Parser _parser;
    private readonly string _file;
    private readonly Dictionary<string, Anchored> _anchors = [];
    private long _size;
    private int _deepest;

    private YamlTree(string text, string file)
    {
        _parser = new Parser(new StringReader(text));
        _file = file;
    }

    public static MapSetting Parse(string text, string file)
    {
        if (Encoding.UTF8.GetByteCount(text) > Limits.YamlBytes)
        {
            throw TooLarge(file);
        }

        // Text pasted from a web page has no-break spaces where YAML needs plain ones.
        text = text.TrimStart('\uFEFF').Replace('\u00A0', ' ').Replace('\u3000', ' ');
        var tree = new YamlTree(text, file);
        try
        {
            return tree.ReadDocument() as MapSetting ?? throw YamlAdvice.NotAMap(text, file);
        }
        catch (YamlException error)
        {
            throw YamlAdvice.Explain(text, tree.PlaceOf(error.Start), Phrase.Verbatim(error.Message.TrimEnd('.')));
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // The library's scanner lets these through for some broken text.
            throw YamlAdvice.Explain(
                text, tree.PlaceOf(tree._parser.Current?.End ?? Mark.Empty), Phrase.Of("yaml.out_of_place"));
        }
    }

    public static InputException TooLarge(string file) =>
        Refusal.Of(
            file, Phrase.Of("yaml.too_large"));

    private Place PlaceOf(Mark mark) => new(_file, (int)mark.Line, (int)mark.Column);

    private Setting? ReadDocument()
    {
        _parser.Consume<StreamStart>();
        Setting? root = null;
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            var document = Read(depth: 1);
            _parser.Consume<DocumentEnd>();
            if (document is not TextSetting { Text: "" })
            {
                root = root is null
                    ? document
                    : throw new InputException(document.Place, Phrase.Of("yaml.second_document"));
            }
        }

        return root;
    }

    private Setting Read(int depth)
    {
        if (_parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Expand(alias, depth);
        }

        var start = _parser.Consume<NodeEvent>();
        var place = PlaceOf(start.Start);
        var sizeBefore = _size;
        var deepestBefore = _deepest;
        _deepest = 0;
        Count(place, 1 + ((start as Scalar)?.Value.Length ?? 0), start is Scalar ? depth - 1 : depth);
        Setting setting = start switch
        {
            Scalar scalar => new TextSetting(place, scalar is { Style: ScalarStyle.Plain, Value: "~" or "null" } ? "" : scalar.Value),
            SequenceStart list => ReadList(place, depth, list.Style == SequenceStyle.Flow),
            _ => ReadMap(place, depth),
        };
        if (!start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor.Value] = new Anchored(setting, _size - sizeBefore, _deepest - depth);
        }

        _deepest = Math.Max(_deepest, deepestBefore);
        return setting;
    }

    private Setting Expand(AnchorAlias alias, int depth)
    {
        var place = PlaceOf(alias.Start);
        if (!_anchors.TryGetValue(alias.Value.Value, out var anchored))
        {
            throw new InputException(place, Phrase.Of("yaml.unknown_alias", alias.Value));
        }

        Count(place, anchored.Size, depth + anchored.LevelsBelow);
        return anchored.Setting;
    }

    private void Count(Place place, long size, int depth)
    {
        _size = _size + size;
        _deepest = Math.Max(_deepest, depth);
        if (depth > Limits.YamlDepth)
        {
            throw new InputException(
                place, Phrase.Of("yaml.too_deep", Limits.YamlDepth));
        }

        if (_size > Limits.YamlExpandedSize)
        {
            throw new InputException(place, Phrase.Of("yaml.aliases_too_large"));
        }
    }

    private ListSetting ReadList(Place place, int depth, bool isFlow)
    {
        var items = new List<Setting>();
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Read(depth + 1));
        }

        return new ListSetting(place, isFlow ? DecimalCommas.Rejoin(items) : items);
    }

    private MapSetting ReadMap(Place place, int depth)
    {
        List<SettingEntry> entries = [], merged = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var key = Read(depth + 1);
            var value = Read(depth + 1);
            if (key is not TextSetting name)
            {
                throw new InputException(key.Place, Phrase.Of("yaml.key_not_a_word"));
            }

            if (name.Text == "<<" && value is MapSetting inherited)
            {
                merged.AddRange(inherited.Entries);
            }
            else if (!DecimalCommas.TryRejoin(entries, name, value))
            {
                entries.Add(new SettingEntry(name, value));
            }
        }

        if (merged.Count > 0)
        {
            var taken = entries.Select(entry => entry.Key.Text).ToHashSet(StringComparer.OrdinalIgnoreCase);
            entries.AddRange(merged.Where(entry => taken.Add(entry.Key.Text)));
        }

        return new MapSetting(place, entries);
    }

    private sealed record Anchored(Setting Setting, long Size, int LevelsBelow);
}
