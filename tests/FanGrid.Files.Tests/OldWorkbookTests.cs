using System.Text;
using static FanGrid.Files.Tests.Sample;

namespace FanGrid.Files.Tests;

/// <summary>The .xls of Excel 97 to 2003: BIFF8 records in a compound file, both written here in their least form.</summary>
public sealed class OldWorkbookTests
{
    private const int Sector = 512, StreamSectors = 16, Free = -1, EndOfChain = -2, TableSector = -3;

    [Fact]
    public void An_old_workbook_reads_as_its_clean_twin() => AssertSameAsClean(Open(CompoundFile(Records(Cells))));

    [Fact]
    public void One_that_is_cut_short_is_refused_with_advice() => Assert.Contains(
        "Save it again as XLSX", Assert.Throws<InputException>(() => Open(CompoundFile(Records(Cells))[..(4 * Sector)])).Message);

    private static byte[] Records(string[][] rows)
    {
        byte[] Start(int kind) => Record(0x809, [.. Shorts(0x600, kind), .. new byte[12]]);
        byte[] Globals(int sheetAt) =>
            [.. Start(0x5), .. Record(0xE0, new byte[20]), .. Record(0x85, [.. Ints(sheetAt), 0, 0, 1, 0, (byte)'A']), .. Record(0xA, [])];
        var cells = rows.SelectMany((row, r) => row.SelectMany((text, c) => double.TryParse(text, out var number)
            ? Record(0x203, [.. Shorts(r, c, 0), .. BitConverter.GetBytes(number)])
            : Record(0x204, [.. Shorts(r, c, 0, text.Length), 1, .. Encoding.Unicode.GetBytes(text)])));
        return [.. Globals(Globals(0).Length), .. Start(0x10), .. cells, .. Record(0xA, [])];
    }

    // Sector 0 is the table of chains, sector 1 the directory, and the rest the one stream.
    private static byte[] CompoundFile(byte[] stream) =>
    [
        .. Padded(
            [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1, .. new byte[16], .. Shorts(0x3E, 3, 0xFFFE, 9, 6, 0, 0, 0),
                .. Ints(0, 1, 1, 0, 4096, EndOfChain, 0, EndOfChain, 0, 0)], Sector, 0xFF),
        .. Padded(Ints([TableSector, EndOfChain, .. Enumerable.Range(3, StreamSectors - 1), EndOfChain]), Sector, 0xFF),
        .. Padded([.. Entry("Root Entry", 5, child: 1, EndOfChain, 0), .. Entry("Workbook", 2, Free, 2, StreamSectors * Sector)], Sector),
        .. Padded(stream, StreamSectors * Sector),
    ];

    private static byte[] Entry(string name, byte kind, int child, int start, int size) =>
    [
        .. Padded(Encoding.Unicode.GetBytes(name), 64), .. Shorts(2 * name.Length + 2), kind, 1, .. Ints(Free, Free, child),
        .. new byte[36], .. Ints(start, size, 0),
    ];

    private static byte[] Record(int kind, byte[] body) => [.. Shorts(kind, body.Length), .. body];

    private static byte[] Padded(byte[] bytes, int length, byte with = 0) => [.. bytes, .. Enumerable.Repeat(with, length - bytes.Length)];

    private static byte[] Shorts(params int[] values) => [.. values.SelectMany(value => BitConverter.GetBytes((ushort)value))];

    private static byte[] Ints(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];
}
