namespace Cityloom.Formats;

/// <summary>How a picture's stored pixels are turned or mirrored to show it, from 1 to 8 as TIFF and EXIF count the ways.</summary>
internal readonly record struct Orientation(int Number)
{
    public static Orientation Upright => new(1);

    private bool SwapsAxes => Number >= 5;

    public static Orientation Of(TiffDirectory tiff) =>
        tiff.Whole(TiffTag.Orientation) is >= 1 and <= 8 and var number ? new(number) : Upright;

    /// <summary>The size that stored pixels are shown at, and those pixels by the column and row at which they are shown.</summary>
    public (int Width, int Height, Func<int, int, T> At) Show<T>(int width, int height, Func<int, int, T> stored)
    {
        bool swapsAxes = SwapsAxes, reversesColumns = Number is 2 or 3 or 7 or 8, reversesRows = Number is 3 or 4 or 6 or 7;
        T At(int column, int row)
        {
            var (x, y) = swapsAxes ? (row, column) : (column, row);
            return stored(reversesColumns ? width - 1 - x : x, reversesRows ? height - 1 - y : y);
        }
        return swapsAxes ? (height, width, At) : (width, height, At);
    }
}
