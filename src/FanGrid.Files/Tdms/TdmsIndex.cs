using System.Buffers.Binary;
using System.Text.RegularExpressions;
using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Walks the segments of a TDMS file, and learns its objects and where their values lie.</summary>
internal sealed partial class TdmsIndex
{
    private const int LeadInBytes = 28;
    private const int MostMetadataBytes = 16 << 20;
    private const uint HasMetadata = 0x02, HasNewList = 0x04, HasRawData = 0x08, IsInterleaved = 0x20, IsBigEndian = 0x40, IsDaqmx = 0x80;
    private const uint NoData = 0xFFFF_FFFF, SameAsBefore = 0;

    private readonly Dictionary<string, TdmsObject> _objects = [];
    private readonly List<TdmsObject> _listed = [];
    private readonly HashSet<TdmsObject> _isListed = [];
    private readonly string _file;

    /// <exception cref="InputException">The file is damaged, or holds raw DAQmx data.</exception>
    public TdmsIndex(Stream stream, long length, string file)
    {
        _file = file;
        long start = 0;
        try
        {
            while (start < length && !IsCutShort)
            {
                start = ReadSegment(stream, start, length);
            }
        }
        catch (Exception error) when (error is TdmsDamage or OverflowException)
        {
            throw Refusal.Of(file, Phrase.Of("tdms.damaged", start, (error as TdmsDamage)?.Cause ?? Phrase.Of("tdms.size_too_large")));
        }
    }

    /// <summary>In the order in which the file first names them.</summary>
    public IEnumerable<TdmsObject> Objects => _objects.Values;

    /// <summary>The writer stopped in the middle of the last segment.</summary>
    public bool IsCutShort { get; private set; }

    [GeneratedRegex("/'((?:[^']|'')*)'")]
    private static partial Regex NameInPath();

    private static TdmsObject NewObject(string path) =>
        new([.. NameInPath().Matches(path).Select(name => name.Groups[1].Value.Replace("''", "'"))]);

    /// <summary>Gives the start of the next segment.</summary>
    private long ReadSegment(Stream stream, long start, long length)
    {
        var room = length - start - LeadInBytes;
        if (room < 0)
        {
            IsCutShort = true;
            return length;
        }

        Span<byte> leadIn = stackalloc byte[LeadInBytes];
        stream.Position = start;
        stream.ReadExactly(leadIn);
        var flags = leadIn.StartsWith("TDSm"u8)
            ? BinaryPrimitives.ReadUInt32LittleEndian(leadIn[4..])
            : throw new TdmsDamage(Phrase.Of("tdms.no_tag"));
        var reader = new TdmsReader(leadIn[12..], (flags & IsBigEndian) != 0);
        var declared = reader.UInt64();
        var metadata = reader.UInt64();
        IsCutShort = declared > (ulong)room;
        var size = IsCutShort ? room : (long)declared;
        if (metadata > (ulong)size)
        {
            return IsCutShort ? length : throw new TdmsDamage(Phrase.Of("tdms.description_too_long"));
        }

        if ((flags & IsDaqmx) != 0)
        {
            throw Daqmx();
        }

        if ((flags & HasMetadata) != 0)
        {
            var bytes = new byte[metadata <= MostMetadataBytes ? metadata : throw new TdmsDamage(Phrase.Of("tdms.description_too_large"))];
            stream.ReadExactly(bytes);
            ReadMetadata(new TdmsReader(bytes, (flags & IsBigEndian) != 0), (flags & HasNewList) != 0);
        }

        if ((flags & HasRawData) != 0)
        {
            PlaceValues(start + LeadInBytes + (long)metadata, size - (long)metadata, flags);
        }

        return start + LeadInBytes + size;
    }

    private InputException Daqmx() => Refusal.Of(_file,
        Phrase.Of("tdms.daqmx"));

    private void ReadMetadata(TdmsReader reader, bool isNewList)
    {
        if (isNewList)
        {
            _listed.Clear();
            _isListed.Clear();
        }

        for (var count = reader.UInt32(); count > 0; count--)
        {
            var path = reader.Text();
            var named = _objects.GetValueOrDefault(path) ?? (_objects[path] = NewObject(path));
            if (_objects.Count > Limits.TableWidth)
            {
                throw Refusal.Of(_file, Phrase.Of("tdms.too_many_channels", Limits.TableWidth));
            }

            ReadIndex(ref reader, named);
            for (var properties = reader.UInt32(); properties > 0; properties--)
            {
                named.Properties[reader.Text()] = reader.Value(reader.UInt32());
            }

            if (_isListed.Add(named))
            {
                _listed.Add(named);
            }
        }
    }

    private void ReadIndex(ref TdmsReader reader, TdmsObject named)
    {
        var header = reader.UInt32();
        named.HasData = header != NoData;
        if (header is NoData or SameAsBefore)
        {
            return;
        }

        var type = header is 0x1269 or 0x126A or 0x1369 ? throw Daqmx() : reader.UInt32();
        if (TdmsType.SizeOf(type) is not { } size || reader.UInt32() != 1 || (named.Count > 0 && named.Type != type))
        {
            throw new TdmsDamage(Phrase.Of("tdms.unknown_channel_type", type));
        }

        var count = checked((long)reader.UInt64());
        var bytes = type == TdmsType.Text ? checked((long)reader.UInt64()) : checked(count * size);
        named.Type = type;
        named.Chunk = type != TdmsType.Text || bytes / 4 >= count
            ? (count, bytes)
            : throw new TdmsDamage(Phrase.Of("tdms.texts_too_short"));
    }

    private void PlaceValues(long offset, long size, uint flags)
    {
        var channels = _listed.FindAll(channel => channel is { HasData: true, Chunk.Bytes: > 0 });
        var chunk = channels.Sum(channel => channel.Chunk.Bytes);
        var isBigEndian = (flags & IsBigEndian) != 0;
        if ((flags & IsInterleaved) != 0 && channels.Count > 1)
        {
            var rowBytes = channels.Exists(channel => channel.Type == TdmsType.Text)
                ? throw new TdmsDamage(Phrase.Of("tdms.interleaved_texts"))
                : channels.Sum(channel => TdmsType.SizeOf(channel.Type)!.Value);
            foreach (var channel in channels)
            {
                channel.Add(new TdmsRun(offset, size / rowBytes, rowBytes, isBigEndian, 1, 0));
                offset += TdmsType.SizeOf(channel.Type)!.Value;
            }

            return;
        }

        long before = 0;
        foreach (var channel in channels)
        {
            var step = channel.Type == TdmsType.Text ? channel.Chunk.Bytes : TdmsType.SizeOf(channel.Type)!.Value;
            var whole = size / chunk;
            channel.Add(new TdmsRun(offset + before, channel.Chunk.Count, step, isBigEndian, whole, chunk));
            if (channel.Type != TdmsType.Text && size % chunk > 0)
            {
                // A writer that was stopped leaves the first channels whole. One that ended in order makes every channel shorter alike.
                var last = size % chunk;
                var share = IsCutShort ? 1 : (double)last / chunk;
                var from = (long)Math.Round(before * share);
                var count = Math.Clamp((last - from) / step, 0, (long)Math.Round(channel.Chunk.Count * share));
                channel.Add(new TdmsRun(offset + whole * chunk + from, count, step, isBigEndian, 1, 0));
            }

            before += channel.Chunk.Bytes;
        }
    }
}
