using System.Runtime.InteropServices;
using SkiaSharp;

namespace Cityloom.Render;

/// <summary>A page of pixels, saved as PNG.</summary>
/// <remarks>
/// Drawing is recorded, and then played into two halves. It is always two, so that the pixels never depend on the threads.
/// </remarks>
internal sealed class SkiaPage : IPage, IDisposable
{
    /// <summary>Lines are stroked in batches: Skia's time for one path grows faster than its length.</summary>
    private const int LinesPerPath = 16;

    private const int RingsPerPath = 8;

    private const int Bands = 2;

    private readonly SKImageInfo format;
    private readonly SKPictureRecorder recorder = new();
    private readonly SKCanvas canvas;

    public SkiaPage(double width, double height, double pixelsPerPoint)
    {
        format = new SKImageInfo(
            (int)Math.Round(width * pixelsPerPoint),
            (int)Math.Round(height * pixelsPerPoint),
            SKImageInfo.PlatformColorType,
            SKAlphaType.Opaque);
        canvas = recorder.BeginRecording(format.Rect);
        canvas.Clear(SKColors.White);
        canvas.Scale((float)pixelsPerPoint);
        PixelsPerPoint = pixelsPerPoint;
    }

    public double PixelsPerPoint { get; }

    public static SKImage ToImage(Picture picture) =>
        SKImage.FromPixelCopy(
            new SKImageInfo(picture.Width, picture.Height, SKColorType.Rgba8888, SKAlphaType.Unpremul),
            MemoryMarshal.AsBytes(picture.Pixels.AsSpan()));

    public void BeginGroup(string name, Bounds? clip = null)
    {
        canvas.Save();
        if (clip is { } box)
            canvas.ClipRect(ToRect(box));
    }

    public void EndGroup() => canvas.Restore();

    public void Fill(IEnumerable<Vec2[]> rings, Colour colour, bool byWinding)
    {
        using var paint = PaintOf(colour);
        Draw(rings, closed: true, paint, byWinding);
    }

    public void FillEach(IEnumerable<Vec2[]> rings, Colour colour)
    {
        using var paint = PaintOf(colour);
        foreach (var batch in rings.Chunk(RingsPerPath))
            Draw(batch, closed: true, paint);
    }

    public void Stroke(IEnumerable<Vec2[]> lines, Colour colour, double width)
    {
        // Several batches are drawn opaque into a layer that is then faded, so that translucent lines do not darken where they meet.
        var batches = lines.Chunk(LinesPerPath).ToList();
        bool layered = colour.Alpha < 255 && batches.Count > 1;
        using var fade = PaintOf(colour);
        int saved = layered ? canvas.SaveLayer(fade) : canvas.Save();
        using var paint = PaintOf(layered ? colour with { Alpha = 255 } : colour);
        paint.IsStroke = true;
        paint.StrokeWidth = (float)width;
        paint.StrokeCap = SKStrokeCap.Round;
        paint.StrokeJoin = SKStrokeJoin.Round;
        foreach (var batch in batches)
            Draw(batch, closed: false, paint);
        canvas.RestoreToCount(saved);
    }

    public void Picture(Picture picture, Bounds area)
    {
        using var image = ToImage(picture);
        canvas.DrawImage(image, ToRect(area), new SKSamplingOptions(SKFilterMode.Linear));
    }

    public void Text(string text, Vec2 baseline, TextStyle style)
    {
        using var font = Lettering.FontFor(style);
        using var paint = PaintOf(style.Colour);
        var alignment = style.Alignment switch
        {
            Alignment.Left => SKTextAlign.Left,
            Alignment.Centre => SKTextAlign.Center,
            _ => SKTextAlign.Right,
        };
        canvas.DrawText(text, ToPoint(baseline), alignment, font, paint);
    }

    /// <summary>Encodes in memory first: an exception from the stream cannot pass through Skia's native code.</summary>
    public void Save(Stream stream, int threads)
    {
        using var drawing = recorder.EndRecording();
        using var bitmap = new SKBitmap(format);
        Workers.For(threads, Bands, band =>
        {
            using var target = new SKCanvas(bitmap);
            target.ClipRect(new SKRect(0, format.Height * band / Bands, format.Width, format.Height * (band + 1) / Bands));
            target.DrawPicture(drawing);
        });
        using var pixels = bitmap.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, zLibLevel: 2))!;
        stream.Write(png.AsSpan());
    }

    public void Dispose() => recorder.Dispose();

    private static SKPaint PaintOf(Colour colour) =>
        new() { Color = new SKColor(colour.Red, colour.Green, colour.Blue, colour.Alpha), IsAntialias = true };

    private static SKPoint ToPoint(Vec2 point) => new((float)point.X, (float)point.Y);

    private static SKRect ToRect(Bounds box) => new((float)box.West, (float)box.South, (float)box.East, (float)box.North);

    private void Draw(IEnumerable<Vec2[]> lines, bool closed, SKPaint paint, bool byWinding = false)
    {
        using var path = new SKPath { FillType = byWinding ? SKPathFillType.Winding : SKPathFillType.EvenOdd };
        foreach (var line in lines)
            path.AddPoly(Array.ConvertAll(line, ToPoint), closed);
        canvas.DrawPath(path, paint);
    }
}
