using System.Text.RegularExpressions;

namespace Cityloom.Formats;

/// <summary>
/// Refuses a VRT that draws on anything but local files. GDAL is kept off the network anyway, but would not say why it failed.
/// </summary>
internal static partial class VirtualFile
{
    private const int BytesSearched = 4 << 20;

    public static void CheckLocal(string path)
    {
        using var reader = new StreamReader(InputFile.Open(path));
        if (reader.Peek() != '<')
            return;
        var text = new char[BytesSearched];
        int length = reader.ReadBlock(text);
        if (RemoteSource().Match(new string(text, 0, length)) is { Success: true } remote)
        {
            throw new InputException(
                $"{path}: it draws on '{Names.Shortened(remote.Groups[1].Value)}', and only local files are read. Download that first.");
        }
    }

    [GeneratedRegex(
        "<(?:SourceFilename|SourceDataset|SrcDataSource|ServerUrl|ServiceURL)[^<>]*>"
            + "([^<]*(?:://|/vsi(?:curl|s3|gs|az|adls|oss|swift|hdfs|webhdfs))[^<]*)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking)]
    private static partial Regex RemoteSource();
}
