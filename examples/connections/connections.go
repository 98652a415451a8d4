// Package connections is a client of a server that answers line by line. It dials only as many connections as it
// needs at once, up to a limit.
package connections

import (
	"bufio"
	"context"
	"fmt"
	"net"
)

//go:generate go run ../../cmd/baggen conns.yaml

// A conn lives inside the pool. Its zero value is not connected.
type conn struct {
	socket net.Conn
	reader bufio.Reader
}

func (c *conn) hangUp() {
	if c.socket != nil {
		_ = c.socket.Close()
		c.socket = nil
	}
}

// A Client may be used from any goroutine.
type Client struct {
	address string
	conns   *connPool
}

// New dials nothing yet.
func New(address string, mostConns int) *Client { return &Client{address, newConnPool(mostConns)} }

// Ask sends a line and returns the answer. It waits if every connection is busy.
func (c *Client) Ask(ctx context.Context, question string) (answer string, err error) {
	conn, err := c.conns.GetWait(ctx)
	if err != nil {
		return "", err
	}
	defer c.conns.Put(conn)
	if conn.socket == nil {
		if conn.socket, err = new(net.Dialer).DialContext(ctx, "tcp", c.address); err != nil {
			return "", err
		}
		conn.reader.Reset(conn.socket)
	}
	deadline, _ := ctx.Deadline()
	_ = conn.socket.SetDeadline(deadline) // a broken socket fails the next step too
	if _, err = fmt.Fprintln(conn.socket, question); err == nil {
		answer, err = conn.reader.ReadString('\n')
	}
	if err != nil {
		conn.hangUp() // its next user dials again
	}
	return answer, err
}

// Close refuses new questions, and hangs up each connection once its last answer is in.
func (c *Client) Close(ctx context.Context) error { return c.conns.Close(ctx, (*conn).hangUp) }
