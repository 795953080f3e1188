using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Cityloom.Formats;

/// <summary>A command of GDAL's failed; the message is its own reason.</summary>
internal sealed class GdalException(string reason) : Exception(reason);

/// <summary>Runs GDAL's commands: with no shell between, and with every way to the network shut.</summary>
/// <param name="folder">Where they are.</param>
internal sealed class GdalCommands(string folder)
{
    /// <summary>Names the folder of the commands in place of the PATH, or is "none".</summary>
    public const string Variable = "CITYLOOM_GDAL";

    /// <summary>A proxy of a kind that curl does not know, so that it gives up before it connects to anything.</summary>
    private const string NoWay = "none://none";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>A file may name others, and those may be addresses or databases.</summary>
    private static readonly (string Name, string? Value)[] LocalOnly =
    [
        ("GDAL_SKIP", "HTTP WMS WMTS WCS WFS OAPIF OGCAPI CSW EEDA EEDAI DAAS PLMOSAIC PLSCENES STACIT STACTA NGW Carto AmigoCloud "
            + "Elasticsearch PostGISRaster PostgreSQL MySQL ODBC MSSQLSpatial OCI GeoRaster HANA MongoDBv3 OGR_OGDI TileDB ADBC GDALG"),
        ("CPL_VSIL_CURL_ALLOWED_FILENAME", "none"), ("PROJ_NETWORK", "OFF"), ("GDAL_VRT_ENABLE_PYTHON", "NO"),
        ("GDAL_HTTP_PROXY", NoWay), ("GDAL_HTTPS_PROXY", NoWay), ("http_proxy", NoWay), ("https_proxy", NoWay), ("all_proxy", NoWay),
        ("no_proxy", null), ("NO_PROXY", null), ("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO"),
    ];

    /// <summary>Null if they are not installed.</summary>
    public static GdalCommands? Find()
    {
        string? named = Environment.GetEnvironmentVariable(Variable);
        if (named is "none")
            return null;
        if (!string.IsNullOrEmpty(named))
        {
            return HasCommands(named)
                ? new(Path.GetFullPath(named))
                : throw new InputException($"{Variable}: there is no gdalinfo in {named}. Name the folder of GDAL's commands, or none.");
        }

        string[] folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        return Array.Find(folders, one => Path.IsPathFullyQualified(one) && HasCommands(one)) is { } found ? new(found) : null;
    }

    /// <summary>A file's whole path, which no command takes for an option or a connection.</summary>
    public static string NameOf(string path) => Path.GetFullPath(path);

    /// <summary>Runs a command that writes one file, and reads that file before it is deleted.</summary>
    public T RunInto<T>(string command, string fileName, Func<string, string[]> arguments, Func<string, T> read)
    {
        var scratch = Directory.CreateTempSubdirectory("cityloom-gdal");
        try
        {
            string path = Path.Join(scratch.FullName, fileName);
            Run(command, arguments(path), isStrict: true);
            return read(path);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>Runs a command, and gives what it printed.</summary>
    /// <param name="command">Such as gdalinfo.</param>
    /// <param name="arguments">Each reaches it as it is.</param>
    /// <param name="input">Its standard input.</param>
    /// <param name="isStrict">Whether an error counts that the command passes over, as it may for a source that is missing.</param>
    public string Run(string command, string[] arguments, string? input = null, bool isStrict = false)
    {
        using var process = Start(command, arguments);
        var (output, errors) = (ReadAside(process.StandardOutput), ReadAside(process.StandardError));
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It has ended already, and its errors say why.
        }

        if (!process.WaitForExit(Patience))
        {
            process.Kill();
            throw new GdalException($"{command} took over 10 minutes.");
        }

        string? error = errors.Result.Split('\n').FirstOrDefault(line => line.StartsWith("ERROR", StringComparison.Ordinal));
        if (process.ExitCode != 0 || (error is not null && isStrict))
            throw new GdalException(Shortened(error?.Split(": ", 2)[^1] ?? errors.Result.Trim().Split('\n')[0], command));
        return output.Result;
    }

    private static bool HasCommands(string folder) => File.Exists(PathOf(folder, "gdalinfo"));

    private static string PathOf(string folder, string command) =>
        Path.Join(folder, OperatingSystem.IsWindows() ? $"{command}.exe" : command);

    /// <summary>On a thread of its own, since a batch may keep all of the pool's busy.</summary>
    private static Task<string> ReadAside(StreamReader reader) =>
        Task.Factory.StartNew(reader.ReadToEnd, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static string Shortened(string reason, string command)
    {
        const int Longest = 300;
        reason = reason.Trim().TrimEnd('.');
        return reason == "" ? $"{command} failed." : reason.Length > Longest ? $"{reason[..Longest]}..." : $"{reason}.";
    }

    private Process Start(string command, string[] arguments)
    {
        var start = new ProcessStartInfo(PathOf(folder, command), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            CreateNoWindow = true,
        };

        // Without this, GDAL passes over the vertical system of a GeoTIFF 1.0.
        start.Environment["GTIFF_REPORT_COMPD_CS"] = "YES";
        foreach (var (name, value) in LocalOnly)
        {
            if (value is null)
                start.Environment.Remove(name);
            else
                start.Environment[name] = value;
        }

        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new GdalException($"{start.FileName} cannot be run.");
        }
    }
}
