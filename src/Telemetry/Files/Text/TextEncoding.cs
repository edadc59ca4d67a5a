using System.Text;

namespace Reefer.Telemetry.Files.Text;

/// <summary>Chooses the encoding of a file that has no byte-order mark.</summary>
internal static class TextEncoding
{
    private static readonly Encoding Utf8OrWindows1252 = Encoding.GetEncoding("utf-8", EncoderFallback.ExceptionFallback, new Legacy());

    /// <summary>In UTF-16, every other byte of digits and Latin letters is zero.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> start) => start switch
    {
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Utf8OrWindows1252,
    };

    /// <summary>
    /// Reads bytes that are not UTF-8 as Windows-1252, wherever in the file the first of them comes.
    /// Column names, dates and numbers are ASCII, which the legacy code pages share, so a wrong page can only misspell a name.
    /// </summary>
    private sealed class Legacy : DecoderFallback
    {
        private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

        // The longest broken sequence is three bytes of four.
        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        private sealed class Buffer : DecoderFallbackBuffer
        {
            private string _text = "";
            private int _next;

            public override int Remaining => _text.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (_text, _next) = (Windows1252.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

            public override bool MovePrevious()
            {
                var moved = _next > 0;
                _next -= moved ? 1 : 0;
                return moved;
            }
        }
    }
}
