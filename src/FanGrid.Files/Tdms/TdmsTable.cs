using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>A group of an NI TDMS file as a table: the channels' names, their units, and a row for each sample, numbered from 1.</summary>
internal sealed class TdmsTable : RowSource
{
    private const int AllBuffersBytes = 1 << 20;

    private readonly Stream _stream;
    private readonly Group _group;
    private readonly TdmsCursor[] _cursors;
    private long _next = -2;

    private TdmsTable(Stream stream, Group group)
    {
        _stream = stream;
        _group = group;
        var bufferBytes = Math.Clamp(AllBuffersBytes / group.Channels.Count, 256, 1 << 15);
        _cursors = [.. group.Channels.Zip(group.Scales, (channel, scale) => new TdmsCursor(stream, channel, scale, bufferBytes))];
    }

    public static bool IsTdms(ReadOnlySpan<byte> start) => start.StartsWith("TDSm"u8) || start.StartsWith("TDSh"u8);

    /// <exception cref="InputException">The file is damaged, has no values, or is the index of another.</exception>
    public static List<Sheet> Sheets(ReadingsSource source, long length, List<Finding> findings)
    {
        var file = source.Name;
        using var stream = source.Open();
        stream.Position = 3;
        if (stream.ReadByte() == 'h')
        {
            throw Refusal.Of(file, Phrase.Of("tdms.only_the_index"));
        }

        var index = new TdmsIndex(stream, length, file);
        if (index.IsCutShort)
        {
            findings.Add(FileFindings.Doubt(file, Phrase.Of("tdms.cut_short")));
        }

        var sheets = new List<Sheet>();
        foreach (var channels in index.Objects.Where(named => named is { Names.Length: 2, Count: > 0 })
            .GroupBy(channel => channel.Names[0]))
        {
            var above = index.Objects.Where(named => named.Names is [] || named.Names.SequenceEqual([channels.Key]))
                .OrderBy(named => -named.Names.Length).ToList();
            var group = new Group([.. channels], [.. channels.Select(channel => TdmsScale.Of(above.Prepend(channel)))]);
            if (group.Strides.Any(stride => stride > 1))
            {
                findings.Add(FileFindings.Note(
                    file, Phrase.Of("tdms.different_rates", channels.Key.Quoted())));
            }

            var table = new Table(file, () => new TdmsTable(source.Open(), group))
            {
                DeclaredMark = '.',
                Unreadable = group.Scales.Index().Where(scale => scale.Item.Refusal is not null)
                    .ToDictionary(scale => scale.Index, scale => scale.Item.Refusal!),
            };
            sheets.Add(new Sheet(channels.Key is "" ? $"{sheets.Count + 1}" : channels.Key, table));
        }

        return sheets.Count > 0 ? sheets : throw Refusal.Of(file, Phrase.Of("tdms.no_values"));
    }

    public override bool MoveNext()
    {
        if (_next >= _group.Rows)
        {
            return false;
        }

        Current.Start(_next + 1);
        if (_next < 0)
        {
            AppendHead(isUnits: _next == -1);
        }
        else
        {
            AppendSample(_next);
        }

        _next++;
        return true;
    }

    public override void Dispose() => _stream.Dispose();

    private void AppendHead(bool isUnits)
    {
        foreach (var channel in _group.Channels)
        {
            Current.Append(isUnits ? channel.Properties.GetValueOrDefault("unit_string") as string ?? "" : channel.Names[1]);
        }

        if (_group.Increment is not null)
        {
            Current.Append(isUnits ? "s" : ColumnMatch.Time);
        }
    }

    private void AppendSample(long sample)
    {
        for (var i = 0; i < _cursors.Length; i++)
        {
            _cursors[i].Append((long)(sample / _group.Strides[i] + 1e-9), Current);
        }

        var seconds = _group.Offset + sample * _group.Increment;
        if (_group.Start is { } start && seconds is >= 0 and < 1e9)
        {
            TdmsCursor.Append(start.AddTicks((long)Math.Round(seconds.Value * TimeSpan.TicksPerSecond)), Current);
        }
        else if (seconds is { } elapsed)
        {
            TdmsCursor.Append(elapsed, Current);
        }
    }

    /// <summary>A waveform's sample i is at wf_start_time + wf_start_offset + i·wf_increment. The fastest channel sets the rows.</summary>
    private sealed class Group
    {
        public Group(List<TdmsObject> channels, List<TdmsScale> scales)
        {
            Channels = channels;
            Scales = scales;
            var fastest = channels.Where(channel => IncrementOf(channel) is not null).MinBy(IncrementOf);
            Increment = fastest is null ? null : IncrementOf(fastest);
            Offset = fastest?.Number("wf_start_offset") ?? 0;
            Start = fastest?.Properties.GetValueOrDefault("wf_start_time") is DateTime { Year: > 1904 } start ? start : null;
            Strides = [.. channels.Select(channel => IncrementOf(channel) / Increment ?? 1)];
            Rows = channels.Where((_, i) => Strides[i] == 1).Max(channel => channel.Count);
        }

        public List<TdmsObject> Channels { get; }

        public List<TdmsScale> Scales { get; }

        /// <summary>For each channel, how many rows one of its values lasts.</summary>
        public double[] Strides { get; }

        public double? Increment { get; }

        public double Offset { get; }

        public DateTime? Start { get; }

        public long Rows { get; }

        private static double? IncrementOf(TdmsObject channel) =>
            channel.Number("wf_increment") is > 0 and < 1e9 and var step ? step : null;
    }
}
