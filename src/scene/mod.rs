//! What a picture shows, with no word of how it is drawn.
