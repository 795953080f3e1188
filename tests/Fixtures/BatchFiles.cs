using System.Security.Cryptography;
using Microsoft.VisualBasic.FileIO;

namespace Cityloom.Tests;

/// <summary>A batch's folder as a script would read it.</summary>
internal static class BatchFiles
{
    /// <summary>The checksum of each city's file, by name.</summary>
    public static Dictionary<string, string> CityFiles(this Scratch scratch, string folder) =>
        (Directory.Exists(scratch[folder]) ? Directory.GetFiles(scratch[folder], "city-*") : [])
            .ToDictionary(Path.GetFileName, path => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path))));

    public static List<Dictionary<string, string>> Manifest(this Scratch scratch, string folder)
    {
        using var csv = new TextFieldParser(scratch[$"{folder}/manifest.csv"]) { Delimiters = [","], TrimWhiteSpace = false };
        string[] header = csv.ReadFields();
        var rows = new List<Dictionary<string, string>>();
        while (csv.ReadFields() is { } cells)
        {
            Assert.Equal(header.Length, cells.Length);
            rows.Add(header.Zip(cells).ToDictionary());
        }
        return rows;
    }

    /// <summary>Two folders have the same cities, and the same manifest but for its times.</summary>
    public static void AssertSameBatch(this Scratch scratch, string expected, string actual)
    {
        IEnumerable<string> Rows(string folder) =>
            scratch.Manifest(folder).Select(row => string.Join('|', row.Where(cell => cell.Key != "milliseconds")));
        Assert.NotEmpty(scratch.CityFiles(expected));
        Assert.Equal(scratch.CityFiles(expected), scratch.CityFiles(actual));
        Assert.Equal(Rows(expected), Rows(actual));
    }
}
