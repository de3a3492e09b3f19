using System.IO.Compression;
using System.Text;

namespace FanGrid.Files;

/// <summary>
/// Strict Open XML differs from the usual XLSX in the names of its namespaces, and the library knows only the usual names.
/// </summary>
internal static class StrictWorkbook
{
    /// <summary>The namespaces are declared within this many bytes from the start of a part.</summary>
    private const int HeadBytes = 1 << 16;

    private const string Strict = "http://purl.oclc.org/ooxml/", Usual = "http://schemas.openxmlformats.org/";

    private static readonly (string Strict, string Usual)[] Names =
    [
        ($"{Strict}spreadsheetml/main", $"{Usual}spreadsheetml/2006/main"),
        ($"{Strict}officeDocument/relationships", $"{Usual}officeDocument/2006/relationships"),
    ];

    /// <summary>The workbook with the usual names; null if it has those already.</summary>
    public static byte[]? AsTransitional(ZipArchive archive)
    {
        using (var main = archive.GetEntry("xl/workbook.xml")?.Open())
        {
            if (main is null || !Head(main).Contains(Names[0].Strict, StringComparison.Ordinal))
            {
                return null;
            }
        }

        var bytes = new MemoryStream();
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in archive.Entries.Where(entry => Path.GetExtension(entry.Name) is ".xml" or ".rels"))
            {
                using Stream from = entry.Open(), to = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                to.Write(Encoding.Latin1.GetBytes(Names.Aggregate(Head(from), (text, name) => text.Replace(name.Strict, name.Usual))));
                from.CopyTo(to);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>As Latin-1, which gives every byte back as it was.</summary>
    private static string Head(Stream part)
    {
        var head = new byte[HeadBytes];
        return Encoding.Latin1.GetString(head, 0, part.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
    }
}
