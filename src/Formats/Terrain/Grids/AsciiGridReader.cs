using System.Text;
using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>Reads an ESRI ASCII grid: a header in any order and letter case, and then the rows from the north.</summary>
internal sealed class AsciiGridReader(RasterFile file, TextReader text)
{
    private const int LongestWord = 400;

    private static readonly string[] Keys =
        ["ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "xllcentre", "yllcentre", "cellsize", "dx", "dy",
            "nodata_value"];

    private readonly char[] letters = new char[LongestWord];
    private readonly Dictionary<string, double> header = [];
    private int length;
    private int line = 1;

    private ReadOnlySpan<char> Word => letters.AsSpan(0, length);

    private string Where => Invariant($"{file.Path}, line {line}");

    public static RasterContent Read(RasterFile file)
    {
        using var stream = file.Open();
        try
        {
            return new AsciiGridReader(file, TextInput.Open(stream)).Read(stream.Length);
        }
        catch (DecoderFallbackException error)
        {
            throw file.Damaged("ASCII grid", error);
        }
    }

    private RasterContent Read(long bytes)
    {
        ReadHeader();
        double columns = Needed("ncols"), rows = Needed("nrows");
        Raster.CheckSize(columns, rows, file, isReadWhole: true);
        if (!double.IsInteger(columns) || !double.IsInteger(rows) || columns * rows > bytes / 2 + 1)
            throw new InputException(Invariant($"{file.Path}: the file is too short for {columns} x {rows} values. Get a fresh copy."));

        var values = new float[(int)(columns * rows)];
        for (int i = 0; i < values.Length; i++, NextWord())
            values[i] = length > 0 ? (float)Number() : throw Miscounted(Invariant($"ends after {i}"), values.Length);
        if (length > 0)
            throw Miscounted("has more", values.Length);

        double width = Needed("cellsize", "dx"), height = Needed("cellsize", "dy");
        double Corner(char axis, double cell) =>
            header.TryGetValue($"{axis}llcorner", out double corner)
                ? corner
                : Needed($"{axis}llcorner", $"{axis}llcenter", $"{axis}llcentre") - cell / 2;
        var raster = new LoadedRaster((int)columns, (int)rows, (column, row) => values[row * (int)columns + column]);
        return new RasterContent(raster, new StoredValues { NoData = header.GetValueOrDefault("nodata_value", -9999), AreFloats = true })
        {
            Pixels = PixelTransform.NorthUp(new Vec2(Corner('x', width), Corner('y', height) + rows * height), width, height),
        };
    }

    private void ReadHeader()
    {
        for (NextWord(); length > 0 && char.IsLetter(Word[0]) && !IsNothing(); NextWord())
        {
            string key = Keys[Names.IndexOf(Word.ToString(), Keys, Where)];
            NextWord();
            if (!header.TryAdd(key, Number()))
                throw new InputException($"{Where}: {key} stands twice. Remove one.");
        }

        if (header.Count == 0)
            throw new ForeignFormatException("text with no header of ncols and nrows");
    }

    private double Needed(params string[] keys) => Array.Find(keys, header.ContainsKey) is { } key
        ? header[key]
        : throw new InputException($"{file.Path}: the header has no {keys[0]}. Add it, or get a fresh copy.");

    private InputException Miscounted(string what, int wanted) =>
        new(Invariant($"{Where}: the header promises {wanted} values, and the file {what}. Check ncols and nrows, or get a fresh copy."));

    private bool IsNothing() =>
        Word.Equals("nan", StringComparison.OrdinalIgnoreCase) || Word.Equals("null", StringComparison.OrdinalIgnoreCase);

    /// <summary>Values are parted by spaces, so a comma can only be a decimal one.</summary>
    private double Number()
    {
        Span<char> digits = stackalloc char[length];
        Word.Replace(digits, ',', '.');
        return TextInput.Number(digits) is { } number ? number
            : IsNothing() ? double.NaN
            : throw new InputException($"{Where}: '{Names.Shortened(Word.ToString())}' is not a number. Part the values with spaces.");
    }

    private void NextWord()
    {
        // Old editors end a file with Ctrl-Z.
        static bool Parts(int letter) => char.IsWhiteSpace((char)letter) || letter is ';' or 0x1a;
        for (length = 0; text.Peek() is >= 0 and var letter && (length == 0 || !Parts(letter)) && length < LongestWord; text.Read())
        {
            line += letter == '\n' ? 1 : 0;
            if (!Parts(letter))
                letters[length++] = (char)letter;
        }
    }
}
